import { newSolver } from '../engine/constraints/solver.js';
import { FREE, type IndexRow, type Problem } from '../engine/problem/problem.js';
import { Meter } from '../support/meter.js';

/** A few seconds, in the units of `Meter`. */
const WORK = 2e9;
/** What it costs to set a solver up, for each rule or column. */
const WORK_PER_ITEM = 1_000;
/** More would not be read. */
const MOST_NAMED = 20;

export interface Conflict {
  /** Indexes of rules, ascending. */
  rules: number[];
  /** If false, they conflict only together with some of the rules before them. */
  isWhole: boolean;
}

/**
 * Some of the rules that allow no row (with the cells of `partial`), where there are too many to try sets of them.
 * Bisection finds the first rule that contradicts those before it. That one is kept, and the search goes on among the
 * earlier ones, until the kept rules conflict by themselves or the work is spent.
 */
export function narrowConflict(
  problem: Problem,
  partial: IndexRow = problem.sizes.map(() => FREE),
): Conflict {
  const meter = new Meter(WORK);
  const kept: number[] = [];
  const conflictsWithFirst = (count: number): boolean => {
    const rules = problem.rules.slice(0, count).concat(kept.map((index) => problem.rules[index]));
    meter.spend(WORK_PER_ITEM * (rules.length + partial.length));
    return !newSolver({ ...problem, rules }, meter).complete(partial);
  };

  for (let enough = problem.rules.length; !conflictsWithFirst(0); kept.unshift(--enough)) {
    if (kept.length === MOST_NAMED || (kept.length > 0 && meter.exhausted))
      return { rules: kept, isWhole: false };
    for (let tooFew = 0; enough - tooFew > 1;) {
      const middle = (tooFew + enough) >> 1;
      if (conflictsWithFirst(middle)) enough = middle;
      else tooFew = middle;
    }
  }
  return { rules: kept, isWhole: true };
}
