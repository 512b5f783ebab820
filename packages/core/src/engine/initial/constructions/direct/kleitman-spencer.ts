import { power } from '../../../../support/exact-math.js';
import { binaryBound } from '../../../coverage/lower-bound.js';
import { type Plan, type Shape, tabulate } from '../plan.js';

/**
 * The smallest pairwise array on two values: a row of zeros, over columns that are distinct subsets of just over
 * half the other rows. Any two such subsets meet, and neither holds the other.
 *
 * Kleitman and Spencer, "Families of k-independent sets", Discrete Mathematics 6 (1973); also Katona (1973).
 */
export function kleitmanSpencer({ strength, columns, values }: Shape): Plan | undefined {
  if (strength !== 2 || values !== 2) return undefined;
  const rows = binaryBound(Math.max(2, columns));
  return {
    name: 'Kleitman–Spencer',
    rows,
    build() {
      const subsets = [power(2, Math.ceil(rows / 2)) - 1];
      while (subsets.length < columns) subsets.push(nextSubset(subsets[subsets.length - 1]));
      return tabulate(rows, (row) => subsets.map((subset) => (subset >> row) & 1));
    },
  };
}

/** The next integer with as many bits set. */
function nextSubset(subset: number): number {
  const lowest = subset & -subset;
  const carried = subset + lowest;
  return carried | (((subset ^ carried) >> 2) / lowest);
}
