import { describe, expect, it } from 'vitest';
import { quote } from './shipping.js';
import orders from './shipping.model.js';

describe.combinatorial('shipping', orders, (order, { invalidParameter }) => {
  if (invalidParameter) {
    it('is refused', () => {
      expect(() => quote(order)).toThrow(invalidParameter);
    });
    return;
  }

  it('charges whole cents, and takes from the coupon what it took off the postage', () => {
    const before = order.coupon?.cents ?? 0;
    const { postage, extras, discount, total } = quote(order);

    expect(Number.isInteger(total)).toBe(true);
    expect(total).toBeGreaterThanOrEqual(extras);
    expect(discount).toBe(Math.min(before, postage));
    expect(order.coupon?.cents ?? 0).toBe(before - discount);
  });

  it('never charges less for a heavier parcel', () => {
    const postageAt = (grams: number) => quote({ ...order, grams, coupon: null }).postage;
    expect(postageAt(order.grams + 1)).toBeGreaterThanOrEqual(postageAt(order.grams));
  });
});
