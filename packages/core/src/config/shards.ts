import type { IndexRow, Problem } from '../engine/problem/problem.js';
import { placesBySetup } from '../engine/problem/setups.js';
import type { Shard } from './read-environment.js';

/**
 * Tells which of a suite's rows a shard has, in the runners and on the command line alike. A set-up of costly
 * parameters goes to one shard whole. Without those, rows are dealt like cards. `place` counts from 0.
 */
export function shardFilter(
  problem: Problem,
  rows: IndexRow[],
  shard: Shard = { index: 1, count: 1 },
): (place: number) => boolean {
  if (!problem.costly) return (place) => place % shard.count === shard.index - 1;
  const setups = placesBySetup(problem, rows).map((places) => ({ places, cost: places.length }));
  const own = new Set(shardByCost(setups, shard).flatMap(({ places }) => places));
  return (place) => own.has(place);
}

/** One shard's items. Each item, the dearest first, goes to the shard that has the least so far. */
export function shardByCost<Item extends { cost: number }>(items: Item[], { index, count }: Shard): Item[] {
  const loads = new Array<number>(Math.min(count, items.length)).fill(0);
  return items
    .toSorted((a, b) => b.cost - a.cost)
    .filter(({ cost }) => {
      const lightest = loads.reduce((best, load, shard) => (load < loads[best] ? shard : best), 0);
      loads[lightest] += cost;
      return lightest === index - 1;
    });
}
