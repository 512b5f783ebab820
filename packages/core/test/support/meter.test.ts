import { expect, it } from 'vitest';
import { Meter } from '../../src/support/meter.js';

it('charges the step in hand, once, for the work that the clock says is due', () => {
  const whole = new Meter(1000);
  const step = whole.portion(500).portion(300);
  step.spend(100);
  whole.catchUp(250);
  expect([step.spend(10), step.spent, whole.spent]).toEqual([true, 260, 260]);
  expect([step.spend(10), step.spent, whole.spent]).toEqual([true, 270, 270]);
  whole.catchUp(400);
  expect([step.spend(0), whole.remaining]).toEqual([false, 600]);
});

it('takes nothing back from a search that is ahead of the clock', () => {
  const meter = new Meter(1000);
  meter.spend(100);
  meter.catchUp(40);
  meter.spend(1);
  expect(meter.spent).toBe(101);
});

it('does not charge for work that there is no room to do', () => {
  const meter = new Meter(100);
  expect([meter.spendIfEnough(150), meter.spendIfEnough(60), meter.remaining]).toEqual([false, true, 40]);
});
