import { defineModel, invalid } from 'covermin';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { page } from 'vitest/browser';
import { QuantityStepper } from './quantity-stepper.js';

const model = defineModel({
  parameters: {
    value: [0, 3, 1000, invalid(NaN)],
    min: [0, 3],
    max: [3, 1000, Infinity],
    step: [1, 2.5],
    disabled: [false, true],
    format: { english: new Intl.NumberFormat('en-US'), german: new Intl.NumberFormat('de-DE') },
    direction: ['ltr', 'rtl'],
  },
  constraints: [({ min, max }) => min < max],
});

describe.combinatorial('quantity stepper', model, ({ direction, ...props }) => {
  const less = page.getByRole('button', { name: 'Less' });
  const more = page.getByRole('button', { name: 'More' });
  let stepper: QuantityStepper;

  beforeEach(() => {
    stepper = new QuantityStepper(props);
    document.body.dir = direction;
    document.body.replaceChildren(stepper);
  });

  it('shows a number within its limits', () => {
    expect(stepper.value).toBeGreaterThanOrEqual(props.min);
    expect(stepper.value).toBeLessThanOrEqual(props.max);
    expect(page.getByRole('status').element().textContent).toBe(props.format.format(stepper.value));
  });

  it('lays its buttons out in reading order', () => {
    const [lessAt, moreAt] = [less, more].map((button) => button.element().getBoundingClientRect().x);
    expect(lessAt < moreAt).toBe(direction === 'ltr');
  });

  it('steps up on a click, unless it is disabled or at its limit', async () => {
    const before = stepper.value;
    const onChange = vi.fn();
    stepper.addEventListener('change', onChange);
    await more.click({ force: true });

    expect(stepper.value).toBe(props.disabled ? before : Math.min(before + props.step, props.max));
    expect(onChange).toHaveBeenCalledTimes(stepper.value === before ? 0 : 1);
  });
});
