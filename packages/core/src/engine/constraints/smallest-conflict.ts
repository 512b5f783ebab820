import { FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { newSolver } from './solver.js';

/** Subsets tried in the hunt for a conflict with fewer rules than the first irreducible one. */
const MOST_SUBSETS_TRIED = 3_000;

/**
 * Indexes of rules that together allow no row (with the cells of `partial`), none of which can be spared.
 * It is a smallest such set, unless there are too many smaller sets to try.
 */
export function smallestConflict(
  problem: Problem,
  partial: IndexRow = problem.sizes.map(() => FREE),
): number[] {
  const conflicts = (indexes: number[]): boolean =>
    !newSolver({ ...problem, rules: indexes.map((index) => problem.rules[index]) }).complete(partial);

  /** Junker's QuickXplain: the least part of `candidates` that conflicts together with `kept`. */
  const narrow = (kept: number[], keptGrew: boolean, candidates: number[]): number[] => {
    if (keptGrew && conflicts(kept)) return [];
    if (candidates.length <= 1) return candidates;
    const first = candidates.slice(0, candidates.length >> 1);
    const fromSecond = narrow([...kept, ...first], true, candidates.slice(first.length));
    return [...narrow([...kept, ...fromSecond], fromSecond.length > 0, first), ...fromSecond];
  };

  const irreducible = narrow([], true, [...problem.rules.keys()]);
  let tried = 0;
  for (let size = 1; size < irreducible.length; size++) {
    for (const subset of subsetsOf(problem.rules.length, size)) {
      if (++tried > MOST_SUBSETS_TRIED) return irreducible;
      if (conflicts(subset)) return subset;
    }
  }
  return irreducible;
}

function* subsetsOf(count: number, size: number): Generator<number[]> {
  if (size === 0) return yield [];
  for (let last = size - 1; last < count; last++) {
    for (const rest of subsetsOf(last, size - 1)) yield [...rest, last];
  }
}
