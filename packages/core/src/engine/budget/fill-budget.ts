import { distinctBy } from '../../support/objects.js';
import { missingValues } from '../coverage/covered-values.js';
import { boundFromSizes } from '../coverage/lower-bound.js';
import { withoutRepeats } from '../pack-required.js';
import { splitIntoParts } from '../problem/part.js';
import { coveredColumns, coveredKey, type IndexRow, type Problem } from '../problem/problem.js';
import { placesBySetup, withOnlySetupsOf } from '../problem/setups.js';
import { combinationsIn, withTimeShare } from '../search/effort.js';
import type { Monitor } from '../search/monitor.js';
import { MOST_FOR_DENSE } from '../search/table-choice.js';
import { checkRowCount, fitsTable, LISTED_BYTES } from '../size-limits.js';
import type { FindSuite, FoundSuite, SearchSettings, Task } from '../task.js';
import { mostCoverage } from './most-coverage.js';

export interface BudgetSuite extends FoundSuite {
  isComplete: boolean;
  missingValues: number;
}

/** A suite that starts with `required`, which are the task's kept and required rows, and fit the budget. */
export async function fillBudget(
  task: Task,
  required: IndexRow[],
  budget: number,
  findComplete: FindSuite,
  monitor: Monitor,
): Promise<BudgetSuite> {
  const { problem, settings, kept = [] } = task;
  const found = await findComplete({
    ...task,
    settings: settingsForComplete(task, budget),
    kept: required,
    // Rows that were merged need not be in any suite, so they must not raise the lower bound.
    keptByCache: task.keptByCache || required.length > kept.length,
  });
  const complete = withoutRepeats(found.rows, required.length);
  if (withoutRepeats(complete, kept.length).length <= budget)
    return { ...found, isComplete: true, missingValues: 0 };

  const searched = problemToSearch(task, complete, budget);
  const best = mostCoverage({ problem: searched, settings, rowCount: budget, required, complete }, monitor);
  // A row that repeats another gives its place to one of the complete suite.
  const first = withoutRepeats(best.slice(0, required.length), kept.length);
  const keyOf = (row: IndexRow): string => coveredKey(problem, row);
  const taken = new Set(first.map(keyOf));
  const others = distinctBy(best.concat(complete), keyOf).filter((row) => !taken.has(keyOf(row)));
  const rows = first.concat(others).slice(0, budget);
  return {
    ...found,
    rows,
    completeRows: complete.length,
    isComplete: false,
    missingValues: missingValues(problem, rows).length,
  };
}

/** The complete suite may be only a start. So it is free of `maxRows`, and not worth shrinking if the budget is far below it. */
function settingsForComplete({ problem, settings }: Task, budget: number): SearchSettings {
  const bound = problem.strength === 'all' ? 0 : boundFromSizes(splitIntoParts(problem)[0]);
  checkRowCount(Math.min(budget, bound), settings, 'at least');
  const own = { ...settings, maxRows: undefined };
  // With costly columns, it also says which set-ups to use.
  const isFarOff = 2 * budget < bound && !problem.costly;
  return isFarOff ? withTimeShare({ ...own, effort: 'fast' }, 1 / 4) : withTimeShare(own, 1 / 2);
}

function problemToSearch({ problem, settings }: Task, complete: IndexRow[], budget: number): Problem {
  const fits = (each: Problem): boolean => {
    if (each.strength === 'all') return false;
    const [part] = splitIntoParts({ ...each, rules: [] });
    return (
      fitsTable(part, LISTED_BYTES, settings) &&
      (each.strength <= 2 || combinationsIn(part) <= MOST_FOR_DENSE)
    );
  };
  const atStrength = (strength: number): Problem => ({
    ...problem,
    strength: Math.min(strength, coveredColumns(problem).length),
    groups: [],
  });
  // At strength 'all' any different rows cover as much as any others, and nearly so where combinations are too many for a
  // table. So the search spreads them over the pairs.
  const spread = [problem, atStrength(2)].find(fits) ?? atStrength(1);
  // A budget should never take more set-ups than the complete suite. With no more rows than that, it cannot.
  return budget > placesBySetup(problem, complete).length ? withOnlySetupsOf(spread, complete) : spread;
}
