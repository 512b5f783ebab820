import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resultsTable } from '../../src/cli/folder/results-table.js';
import { costOf } from '../../src/cli/folder/suite-cost.js';
import { shardByCost } from '../../src/config/shards.js';

describe('sharding by cost', () => {
  it('loses and doubles nothing, and no shard exceeds another by more than one item', () => {
    const property = fc.property(
      fc.array(fc.integer({ min: 1, max: 1000 })),
      fc.integer({ min: 1, max: 8 }),
      (costs, count) => {
        const items = costs.map((cost, id) => ({ cost, id }));
        const shards = Array.from({ length: count }, (_, i) => shardByCost(items, { index: i + 1, count }));
        expect(shards.flat().sort((a, b) => a.id - b.id)).toEqual(items);
        const loads = shards.map((shard) => shard.reduce((sum, { cost }) => sum + cost, 0));
        expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(Math.max(0, ...costs));
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('gives one very large array a shard to itself', () => {
    const names = ['ca.2.2^5.txt', 'ca.2.3^9.txt', 'ca.4.4^200.txt', 'ca.3.2^9.txt'];
    const items = names.map((name) => ({ name, cost: costOf(name, 0, { effort: 'balanced' }) }));
    expect(shardByCost(items, { index: 1, count: 2 }).map(({ name }) => name)).toEqual(['ca.4.4^200.txt']);
  });
});

it("prints the paper's table", () => {
  const result = (strength: number, values: number, rowsAfter: number, seconds: number) => ({
    strength,
    values,
    parameters: 9,
    rowsBefore: 100,
    rowsAfter,
    seconds,
  });
  expect(resultsTable([result(3, 2, 100, 8), result(2, 10, 90, 1), result(2, 2, 80, 1), result(2, 2, 75, 2)]))
    .toMatchInlineSnapshot(`
    "  t   v  mean reduction  mean time  count
      2   2          22.50%      1.5 s      2
      2  10          10.00%      1.0 s      1
      3   2           0.00%      8.0 s      1
    all              13.75%      3.0 s      4
    "
  `);
});
