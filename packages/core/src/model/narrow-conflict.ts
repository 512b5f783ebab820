import { newSolver } from '../engine/constraints/solver.js';
import { MOST_CODED } from '../engine/problem/cell-code.js';
import { FREE, type IndexRow, type Problem } from '../engine/problem/problem.js';
import { PASS, type Rule } from '../engine/problem/rule.js';
import { Meter, type WorkCounter } from '../support/meter.js';

/** A few seconds, in the units of `Meter`. */
const WORK = 1e9;
/** What a question to the solver costs for each column, beyond the search that it counts itself. */
const WORK_PER_COLUMN = 30;
const [ON, OFF] = [0, 1];
/** More would not be read. */
const MOST_NAMED = 20;

class OutOfWork extends Error {}

export interface Conflict {
  /** Indexes of rules, ascending. */
  rules: number[];
  /** If false, they conflict only together with some of the rules before them. There may then be none. */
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
  if (partial.length + problem.rules.length > MOST_CODED.columns) return { rules: [], isWhole: false };
  const meter = new Meter(WORK);
  const kept: number[] = [];
  // One question about a hard formula may take minutes, and only an exception gets out of it.
  const spend = (work: number): boolean => {
    if (meter.spend(work)) return true;
    throw new OutOfWork();
  };
  try {
    const conflicts = conflictTest(problem, partial, { spend });
    for (let enough = problem.rules.length; !conflicts(0, kept); kept.unshift(--enough)) {
      if (kept.length === MOST_NAMED) return { rules: kept, isWhole: false };
      for (let tooFew = 0; enough - tooFew > 1;) {
        const middle = (tooFew + enough) >> 1;
        if (conflicts(middle, kept)) enough = middle;
        else tooFew = middle;
      }
    }
    return { rules: kept, isWhole: true };
  } catch (error) {
    if (error instanceof OutOfWork) return { rules: kept, isWhole: false };
    throw error;
  }
}

/** A test for whether the first `count` rules and the `kept` ones conflict. */
function conflictTest(
  problem: Problem,
  partial: IndexRow,
  meter: WorkCounter,
): (count: number, kept: number[]) => boolean {
  // Setting a solver up costs far more than asking it, so there is just one, with a column that switches each rule.
  const solver = newSolver(
    {
      sizes: problem.sizes.concat(problem.rules.map(() => 2)),
      rules: problem.rules.map((rule, index) => switchedBy(partial.length + index, rule)),
      invalidValues: problem.invalidValues.concat(problem.rules.map(() => [])),
    },
    meter,
  );
  return (count, kept) => {
    const switches = problem.rules.map((_, index) => (index < count ? ON : OFF));
    for (const index of kept) switches[index] = ON;
    meter.spend(WORK_PER_COLUMN * (partial.length + switches.length));
    return !solver.complete(partial.concat(switches));
  };
}

function switchedBy(column: number, { root, nodes }: Rule): Rule {
  return { root: nodes.length, nodes: [...nodes, { column, next: [root, PASS] }] };
}
