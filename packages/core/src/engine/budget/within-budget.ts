import { CoverminError } from '../../support/covermin-error.js';
import { formatNumber, plural } from '../../support/wording.js';
import { countValues, missingValues, valuesIn } from '../coverage/covered-values.js';
import { boundFromSizes } from '../coverage/lower-bound.js';
import { Possibilities } from '../coverage/possibilities.js';
import { countCovered } from '../coverage/verifier.js';
import { packRequired, withoutRepeats } from '../pack-required.js';
import { splitIntoParts } from '../problem/part.js';
import { coveredColumns, coveredKey, type IndexRow, type Problem } from '../problem/problem.js';
import { withOnlySetupsOf } from '../problem/setups.js';
import { withTimeShare } from '../search/effort.js';
import type { Monitor } from '../search/monitor.js';
import type { FindSuite, FoundSuite, Task } from '../task.js';
import { mostCoverage } from './most-coverage.js';

/**
 * A complete suite if it fits the budget, and otherwise the most coverage in that many rows.
 *
 * The rows of a cache file stay, unless they are too many. Where they leave no room for a required row or a value, as few
 * give way as will do.
 */
export async function withinBudget(
  task: Task,
  budget: number,
  findComplete: FindSuite,
  monitor: Monitor,
): Promise<FoundSuite> {
  const { problem, kept = [], keptByCache } = task;
  const possibilities = new Possibilities(problem, monitor.meter());
  let best: { suite: FoundSuite; missing: number; covered: number } | undefined;
  let fewestRequired = Infinity;
  for (const stay of keptByCache ? waysToMakeRoom(problem, kept, budget) : [[...kept.keys()]]) {
    const own = { ...task, kept: stay.map((index) => kept[index]) };
    // Partial rows may cover more if each has a row of its own, or if they share rows and leave others free.
    const [apart, shared] = [false, true].map((isTight) =>
      packRequired(own, possibilities, monitor.meter(), isTight),
    );
    fewestRequired = shared.length;
    for (const required of shared.length < apart.length ? [apart, shared] : [apart]) {
      if (required.length > budget) continue;
      const suite = { ...(await fillBudget(own, required, budget, findComplete, monitor)), stay };
      if (suite.completeRows === undefined) return suite;
      const missing = missingValues(problem, suite.rows, possibilities).length;
      const covered = countCovered(problem, suite.rows, monitor.meter());
      if (!best || (best.missing - missing || (stay === best.suite.stay ? covered - best.covered : 0)) > 0)
        best = { suite, missing, covered };
    }
    if (best?.missing === 0) break;
  }
  if (best) return best.suite;
  throw new CoverminError(
    'LIMIT',
    `The budget is ${plural(budget, 'row')}, but the included rows alone take ${formatNumber(fewestRequired)}. ` +
      `Raise the budget to at least ${formatNumber(fewestRequired)}, or include fewer rows.`,
  );
}

/** Ever shorter lists of the kept rows that may stay, down to none. Rows go first if other rows have their values too. */
function* waysToMakeRoom(problem: Problem, kept: IndexRow[], budget: number): Generator<number[]> {
  const seen = new Set<string>();
  const distinct = [...kept.keys()].filter((index) => seen.size < seen.add(String(kept[index])).size);
  const counts = countValues(problem, kept);
  const ownValues = kept.map(
    (row) => valuesIn(problem, row).filter(([column, value]) => counts[column][value] === 1).length,
  );
  const byWorth = distinct.length > budget ? [] : distinct.sort((a, b) => ownValues[b] - ownValues[a]);
  for (let going = 0; going < byWorth.length; going += 1 + (going >> 1))
    yield byWorth.slice(0, byWorth.length - going).sort((a, b) => a - b);
  yield [];
}

async function fillBudget(
  task: Task,
  required: IndexRow[],
  budget: number,
  findComplete: FindSuite,
  monitor: Monitor,
): Promise<FoundSuite> {
  const { problem, settings, kept = [] } = task;
  // The complete suite is only a start, so `maxRows` concerns it only if the budget would break that limit too.
  const maxRows = budget > (settings.maxRows ?? Infinity) ? settings.maxRows : undefined;
  // Nor is it worth shrinking if the budget takes only its first few rows, unless it is to say which set-ups to use.
  const isFarOff =
    !problem.costly && problem.strength !== 'all' && 2 * budget < boundFromSizes(splitIntoParts(problem)[0]);
  const quick = isFarOff && ({ effort: 'fast', deadline: undefined } as const);
  const found = await findComplete({
    ...task,
    settings: withTimeShare({ ...settings, ...quick, maxRows }, 1 / 2),
    kept: required,
    keptByCache: task.keptByCache || required.length > kept.length,
  });
  const complete = withoutRepeats(found.rows, required.length);
  if (withoutRepeats(complete, kept.length).length <= budget) return found;

  const searched = withOnlySetupsOf(problem.strength === 'all' ? pairwise(problem) : problem, complete);
  const rows = mostCoverage({ problem: searched, settings, rowCount: budget, required, complete }, monitor);
  const first = withoutRepeats(rows.slice(0, required.length), kept.length);
  // A row that repeats another gives its place to one of the complete suite.
  const seen = new Set(first.map((row) => coveredKey(problem, row)));
  const others = rows.concat(complete).filter((row) => seen.size < seen.add(coveredKey(problem, row)).size);
  return { ...found, rows: first.concat(others).slice(0, budget), completeRows: complete.length };
}

/** At strength 'all' any different rows cover as much as any others, so the search spreads them over the pairs. */
function pairwise(problem: Problem): Problem {
  return { ...problem, strength: Math.min(2, coveredColumns(problem).length), groups: [] };
}
