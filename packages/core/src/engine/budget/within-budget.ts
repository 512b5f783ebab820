import { CoverminError } from '../../support/covermin-error.js';
import { distinctBy } from '../../support/objects.js';
import { formatNumber, plural } from '../../support/wording.js';
import { countValues, valuesIn } from '../coverage/covered-values.js';
import { Possibilities } from '../coverage/possibilities.js';
import { countCovered } from '../coverage/verifier.js';
import { packRequired } from '../pack-required.js';
import type { IndexRow, Problem } from '../problem/problem.js';
import type { Monitor } from '../search/monitor.js';
import type { FindSuite, FoundSuite, Task } from '../task.js';
import { type BudgetSuite, fillBudget } from './fill-budget.js';

/**
 * A complete suite if it fits the budget, and otherwise the most coverage in that many rows.
 *
 * The rows of a cache file stay. Where they leave no room for a required row, or for a value that a new suite would have,
 * some give way.
 */
export async function withinBudget(
  task: Task,
  budget: number,
  findComplete: FindSuite,
  monitor: Monitor,
): Promise<FoundSuite> {
  const { problem, kept = [], keptByCache } = task;
  const possibilities = new Possibilities(problem, monitor.meter());
  let fewestRequired = Infinity;

  /** Nothing, if the required rows do not fit beside the kept ones that stay. */
  async function keeping(stay: number[]): Promise<BudgetSuite | undefined> {
    const own = { ...task, kept: stay.map((index) => kept[index]) };
    // Partial rows may cover more if each has a row of its own, or if they share rows and leave others free.
    const [apart, shared] = [false, true].map((isTight) =>
      packRequired(own, possibilities, monitor.meter(), isTight),
    );
    fewestRequired = Math.min(fewestRequired, apart.length, shared.length);
    let best: BudgetSuite | undefined;
    for (const required of shared.length < apart.length ? [apart, shared] : [apart]) {
      if (required.length > budget || best?.isComplete) continue;
      const suite = { ...(await fillBudget(own, required, budget, findComplete, monitor)), stay };
      if (!best || coversMore(suite, best, problem, monitor)) best = suite;
    }
    return best;
  }

  let anew: Promise<BudgetSuite | undefined> | undefined;
  const suiteAnew = (): Promise<BudgetSuite | undefined> =>
    (anew ??= keeping(keptByCache ? [] : [...kept.keys()]));
  for (const stay of keptByCache ? waysToMakeRoom(problem, kept, budget) : []) {
    const suite = await keeping(stay);
    if (!suite) continue;
    if (suite.missingValues === 0 || suite.missingValues <= ((await suiteAnew())?.missingValues ?? Infinity))
      return suite;
  }
  const suite = await suiteAnew();
  if (suite) return suite;
  throw new CoverminError(
    'LIMIT',
    `The budget is ${plural(budget, 'row')}, but the included rows could not be fitted into fewer than ` +
      `${formatNumber(fewestRequired)}. Raise the budget to that, or include fewer rows.`,
  );
}

function coversMore(suite: BudgetSuite, other: BudgetSuite, problem: Problem, monitor: Monitor): boolean {
  if (suite.missingValues !== other.missingValues) return suite.missingValues < other.missingValues;
  const covered = ({ rows }: BudgetSuite): number => countCovered(problem, rows, monitor.meter());
  return suite.isComplete || covered(suite) > covered(other);
}

/** Ever shorter lists of the kept rows that may stay. Rows go first if other rows have their values too. */
function* waysToMakeRoom(problem: Problem, kept: IndexRow[], budget: number): Generator<number[]> {
  const counts = countValues(problem, kept);
  const ownValues = kept.map(
    (row) => valuesIn(problem, row).filter(([column, value]) => counts[column][value] === 1).length,
  );
  const byWorth = distinctBy([...kept.keys()], (index) => String(kept[index]))
    .sort((a, b) => ownValues[b] - ownValues[a])
    .slice(0, budget);
  // One more row goes each time at first. Each try is a search, so later the steps grow.
  for (let going = 0; going < byWorth.length; going += 1 + (going >> 3))
    yield byWorth.slice(0, byWorth.length - going).sort((a, b) => a - b);
}
