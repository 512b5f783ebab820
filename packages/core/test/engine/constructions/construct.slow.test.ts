import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { construct } from '../../../src/engine/initial/constructions/construct.js';
import { Meter } from '../../../src/support/meter.js';
import { Random } from '../../../src/support/random.js';
import { expectCovering } from './brute-force.js';

const times = (count, size) => Array(count).fill(size);
const run = (sizes, strength, allowance, more = {}) =>
  construct({ sizes, strength, random: new Random(1), meter: new Meter(allowance), ...more });

describe('construct', () => {
  it.each([
    [2, 30, 9],
    [3, 12, 6],
    [4, 8, 4],
    [5, 7, 3],
    [6, 8, 3],
  ])('covers any sizes at strength %i, whatever the allowance', (strength, maxLength, max) => {
    const sizes = fc
      .tuple(fc.integer({ min: 1, max }), fc.integer({ min: 0, max }))
      .chain(([least, spread]) =>
        fc.array(fc.integer({ min: least, max: Math.min(max, least + spread) }), {
          minLength: strength,
          maxLength,
          size: 'max',
        }),
      );
    fc.assert(
      fc.property(sizes, fc.constantFrom(0, 1e5, 2e6, 2e7), (sizes, allowance) =>
        expectCovering(run(sizes, strength, allowance).rows, sizes, strength),
      ),
      { seed: strength, numRuns: 30 },
    );
  });

  it.each([
    [[1, 1, 1], 2, 1],
    [[1, 4, 1], 3, 4],
    [times(100, 2), 2, 10],
    [times(8, 7), 2, 49],
    [[7, 12, 5, 7, 1, 7], 2, 84],
    [[5, 10, 5, 9, 5], 2, 90],
    [[4, 4, 9, 4, 4], 3, 144],
  ])('is optimal on %j at strength %i with no allowance', (sizes, strength, rows) => {
    const start = run(sizes, strength, 0);
    expect(start.rows).toHaveLength(rows);
    expectCovering(start.rows, sizes, strength);
  });

  it('fits small columns into the array of the large', () => {
    const sizes = [...times(20, 2), ...times(8, 7)];
    const start = run(sizes, 2, 2e7);
    expect(start.name).toBe('Bush orthogonal array');
    expect(start.rows.length).toBeLessThan(55);
    expectCovering(start.rows, sizes, 2);
  });

  it.each([
    [times(20, 10), 2, 170],
    [times(100, 6), 2, 98],
    [times(40, 2), 3, 28],
    [times(70, 2), 3, 34],
  ])('searches for what formulas lack: case %#', (sizes, strength, rows) => {
    const start = run(sizes, strength, 2e8);
    expect(start.rows.length).toBeLessThanOrEqual(rows);
    expect(start.rows.length).toBeLessThan(run(sizes, strength, 0).rows.length);
    expectCovering(start.rows, sizes, strength);
  });

  it('gives only what is below the rows to beat', () => {
    expect(run(times(100, 2), 2, 1e7, { rowsToBeat: 10 })).toBeUndefined();
    expect(run(times(100, 2), 2, 1e7, { rowsToBeat: 11 }).rows).toHaveLength(10);
    expect(run([1, 1], 2, 1e7, { rowsToBeat: 1 })).toBeUndefined();
  });

  it('builds nothing that is too large to hold', () => {
    expect(run(times(2000, 1000), 2, 1e7)).toBeUndefined();
    expect(run(times(2000, 1000), 6, 1e7)).toBeUndefined();
  });

  it('gives the same rows for the same seed and allowance', () => {
    expect(run(times(12, 6), 2, 2e7)).toEqual(run(times(12, 6), 2, 2e7));
    expect(run(times(14, 3), 4, 2e7)).toEqual(run(times(14, 3), 4, 2e7));
  });

  it.each([
    [times(300, 5), 2],
    [times(30, 3), 3],
    [times(16, 4), 5],
  ])('keeps to its allowance: case %#', (sizes, strength) => {
    const meter = new Meter(1e8);
    run(sizes, strength, 0, { meter });
    expect(meter.spent).toBeLessThan(1.1e8);
  });

  it('gives work back when there is nothing to search for', () => {
    for (const sizes of [times(8, 7), [20, 11, 7, 4, 3, 3, 2, 2]]) {
      const meter = new Meter(1e9);
      run(sizes, 2, 0, { meter });
      expect(meter.spent).toBeLessThan(1e7);
    }
  });

  it('gives a complete array when it is stopped', () => {
    let polls = 0;
    const meter = new Meter(1e11, () => ++polls > 20);
    expectCovering(run(times(15, 4), 3, 0, { meter }).rows, times(15, 4), 3);
    expect(meter.spent).toBeLessThan(3e7);
  });
});
