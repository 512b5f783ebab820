import { boundFromSizes } from '../engine/coverage/lower-bound.js';
import type { Possibilities } from '../engine/coverage/possibilities.js';
import { blocksOf, isExcepted } from '../engine/problem/blocks.js';
import { splitIntoParts } from '../engine/problem/part.js';
import { type Cells, type Problem, activeSize } from '../engine/problem/problem.js';

/** Counting stops here. A bound from fewer combinations is still a bound. */
const MOST_COUNTED = 200_000;

/** A lower bound for a suite that the engine did not make, and so has not bounded. */
export function quickLowerBound(problem: Problem, possibilities: Possibilities): number {
  // No row covers two combinations of the same columns.
  const bounds = blocksOf(problem).map((block) => {
    const largest = block.columns
      .toSorted((a, b) => activeSize(problem, b) - activeSize(problem, a))
      .slice(0, block.strength)
      .sort((a, b) => a - b);
    return isExcepted(block, largest) ? 0 : countPossible(problem, largest, possibilities);
  });
  if (problem.invalidValues.every((values) => values.length === 0))
    bounds.push(boundFromSizes(splitIntoParts(problem)[0]));
  return Math.max(1, ...bounds);
}

function countPossible(problem: Problem, columns: number[], possibilities: Possibilities): number {
  const sizes = columns.map((column) => activeSize(problem, column));
  const total = Math.min(
    MOST_COUNTED,
    sizes.reduce((product, size) => product * size, 1),
  );
  let possible = 0;
  for (let code = 0; code < total; code++) {
    const cells: Cells = [];
    for (let place = 0, rest = code; place < columns.length; rest = Math.floor(rest / sizes[place++])) {
      cells.push([columns[place], rest % sizes[place]]);
    }
    if (possibilities.has(cells)) possible++;
  }
  return possible;
}
