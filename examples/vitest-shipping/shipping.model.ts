import { defineModel, fresh, invalid } from 'covermin';

export default defineModel({
  parameters: {
    zone: ['domestic', 'europe', 'world', 'islands'],
    service: ['economy', 'standard', 'express', 'pickup'],
    size: ['letter', 'small', 'large', 'bulky'],
    grams: [1, 1000, 1001, 30_000, invalid(0)],
    value: [0, 4999, 5000, 250_000, invalid(-1)],
    insured: [false, true],
    fragile: [false, true],
    // A quote spends its coupon, so each row gets a new one.
    coupon: { none: null, small: fresh(() => ({ cents: 100 })), large: fresh(() => ({ cents: 99_900 })) },
  },
  constraints: [
    ({ service, zone }) => service !== 'pickup' || zone === 'domestic',
    "size == 'letter' => grams <= 1000 && !fragile",
  ],
});
