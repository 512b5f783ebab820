import { exp, sum } from '../../support/exact-math.js';
import { type Part, sizesIn } from '../problem/part.js';

/**
 * IPOG's array has about as many rows as random ones that leave so many combinations missing for each of their cells.
 * Fitted to NIST's largest arrays, of which it gives the size to within about an eighth.
 */
const MISSING_PER_CELL = 0.5;

/** About the rows of a greedy array for the part, if it had no rules. */
export function greedyRows(part: Part): number {
  return rowsUntil(part, (rows) => MISSING_PER_CELL * rows * part.sizes.length);
}

/** About how many random rows leave only so many of the part's combinations missing. */
export function rowsLeaving(part: Part, missing: number): number {
  return rowsUntil(part, () => missing);
}

function rowsUntil(part: Part, mostMissing: (rows: number) => number): number {
  const sets = part.blocks.flatMap((block) => [...setsBySize(sizesIn(part, block), block.strength)]);
  const isEnough = (rows: number): boolean =>
    sum(sets.map(([size, count]) => count * size * exp(-rows / size))) <= mostMissing(rows);
  let [tooFew, enough] = [0, 1];
  while (!isEnough(enough)) [tooFew, enough] = [enough, 2 * enough];
  while (enough - tooFew > 1 + enough / 1000) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (isEnough(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

/** How many sets of columns have each number of combinations, which is rounded to three digits. */
function setsBySize(sizes: number[], strength: number): Map<number, number> {
  const ways = Array.from({ length: strength + 1 }, () => new Map<number, number>());
  ways[0].set(1, 1);
  for (const size of sizes) {
    for (let j = strength; j > 0; j--) {
      for (const [product, count] of ways[j - 1]) {
        const longer = product * size < 1000 ? product * size : Number((product * size).toPrecision(3));
        ways[j].set(longer, (ways[j].get(longer) ?? 0) + count);
      }
    }
  }
  return ways[strength];
}
