import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bush } from '../../../src/engine/initial/constructions/direct/bush.js';
import { kleitmanSpencer } from '../../../src/engine/initial/constructions/direct/kleitman-spencer.js';
import { macneish } from '../../../src/engine/initial/constructions/direct/macneish.js';
import { nordstromRobinson } from '../../../src/engine/initial/constructions/direct/nordstrom-robinson.js';
import { orthogonalPower } from '../../../src/engine/initial/constructions/direct/orthogonal-power.js';
import { projection } from '../../../src/engine/initial/constructions/direct/projection.js';
import { shiftRegister } from '../../../src/engine/initial/constructions/direct/shift-register.js';
import { zeroSum } from '../../../src/engine/initial/constructions/direct/zero-sum.js';
import { Planner } from '../../../src/engine/initial/constructions/planner.js';
import { extraValues } from '../../../src/engine/initial/constructions/recursive/extra-values.js';
import { fusion } from '../../../src/engine/initial/constructions/recursive/fusion.js';
import { raiseColumns, rootsOf } from '../../../src/engine/initial/constructions/recursive/power.js';
import {
  asFactor,
  orthogonalFactor,
  product,
} from '../../../src/engine/initial/constructions/recursive/product.js';
import { rouxDoubling, rouxMultiple } from '../../../src/engine/initial/constructions/recursive/roux.js';
import { expectCovering, expectSound } from './brute-force.js';

const between = (min, max) => fc.integer({ min, max });
const shapes = (strength, columns, values) =>
  fc.record({ strength, columns, values }).filter((shape) => shape.columns >= shape.strength);
const best = (strength, columns, values) => new Planner().best({ strength, columns, values });

/** Checks the plans for random shapes, passing over those that the construction does not serve. */
function expectSoundOn(arbitrary, construction, numRuns = 25) {
  fc.assert(
    fc.property(arbitrary, (shape) => {
      const plan = construction(shape);
      fc.pre(plan !== undefined);
      expectSound(plan, shape);
    }),
    { seed: 1, numRuns },
  );
}

describe('direct constructions', () => {
  it.each([
    [kleitmanSpencer, shapes(between(2, 2), between(2, 130), between(2, 2))],
    [zeroSum, shapes(between(2, 5), between(2, 6), between(2, 6))],
    [bush, shapes(between(2, 4), between(2, 10), between(2, 8))],
    [macneish, shapes(between(2, 3), between(2, 6), between(6, 21))],
    [projection, shapes(between(2, 2), between(5, 25), between(2, 14))],
    [orthogonalPower, shapes(between(2, 2), between(4, 120), between(2, 5))],
    [shiftRegister, shapes(between(3, 3), between(3, 21), between(2, 5))],
  ])('%o covers', (construction, arbitrary) => expectSoundOn(arbitrary, construction));

  it.each([
    [kleitmanSpencer, 2, 126, 2, 10],
    [bush, 2, 10, 9, 81],
    [bush, 3, 6, 4, 64],
    [macneish, 2, 5, 20, 400],
    [projection, 2, 13, 10, 120],
    [orthogonalPower, 2, 35, 5, 45],
    [orthogonalPower, 2, 54, 3, 21],
    [shiftRegister, 3, 31, 5, 249],
    [nordstromRobinson, 4, 13, 2, 32],
    [nordstromRobinson, 5, 14, 2, 64],
    [nordstromRobinson, 6, 15, 2, 128],
  ])(
    '%o is at its widest at strength %i on %i columns of %i values',
    (construction, strength, columns, values, rows) => {
      const shape = { strength, columns, values };
      expect(construction(shape).rows).toBe(rows);
      expectSound(construction(shape), shape);
      expect(construction({ ...shape, columns: columns + 1 })?.rows ?? Infinity).toBeGreaterThan(rows);
    },
  );
});

describe('recursive constructions', () => {
  it('fuses values', () => {
    expectSoundOn(shapes(between(2, 3), between(4, 9), between(2, 7)), (shape) =>
      fusion(bush({ ...shape, values: 8 }), 8, shape),
    );
  });

  it('multiplies by an orthogonal array', () => {
    expectSoundOn(shapes(between(2, 2), between(12, 60), between(2, 10)), ({ columns, values }) => {
      const factor = orthogonalFactor(values);
      return product(best(2, Math.ceil(columns / factor.columns), values), factor, columns);
    });
  });

  it('multiplies by any array, free cells and all', () => {
    expectSoundOn(shapes(between(2, 2), between(10, 60), between(2, 7)), ({ columns, values }) =>
      product(best(2, Math.ceil(columns / 9), values), asFactor(best(2, 9, values), 9, values), columns),
    );
  });

  it.each([
    [rouxDoubling, () => 2, between(2, 6)],
    [rouxMultiple, (values) => values, between(3, 5)],
  ])('%o covers triples', (construction, copiesFor, values) => {
    expectSoundOn(
      shapes(between(3, 3), between(11, 22), values),
      (shape) => {
        const width = Math.ceil(shape.columns / copiesFor(shape.values));
        return construction(best(3, width, shape.values), best(2, width, shape.values), shape);
      },
      12,
    );
  });

  it.each([
    [3, 25, 2],
    [3, 64, 2],
    [3, 16, 3],
    [3, 25, 4],
    [4, 16, 2],
    [4, 25, 3],
  ])('raises to a raiseColumns at strength %i for %i columns of %i values', (strength, columns, values) => {
    const shape = { strength, columns, values };
    expect(rootsOf(shape)).not.toEqual([]);
    for (const root of rootsOf(shape))
      expectSound(raiseColumns(best(strength, root.order, values), root, shape), shape);
  });

  it('gives one column extra values', () => {
    const plan = extraValues(best(3, 4, 3), best(2, 3, 3), 1, 3, 5);
    expect(plan.build()).toHaveLength(45);
    expectCovering(plan.build(), [3, 5, 3, 3], 3);
  });
});
