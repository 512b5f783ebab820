import fc from 'fast-check';
import { describe, it } from 'vitest';
import { Planner } from '../../../src/engine/initial/constructions/planner.js';
import { expectSound } from './brute-force.js';

describe('Planner', () => {
  it.each([
    [2, 90, 12],
    [3, 24, 6],
    [4, 6, 5],
  ])('plans complete arrays at strength %i', (strength, columns, values) => {
    const shapes = fc.record({
      strength: fc.constant(strength),
      columns: fc.integer({ min: strength, max: columns }),
      values: fc.integer({ min: 1, max: values }),
    });
    fc.assert(
      fc.property(shapes, (shape) => expectSound(new Planner().best(shape), shape)),
      { seed: 1, numRuns: 50 },
    );
  });
});
