import { Random } from '../../support/random.js';
import { shortRows } from '../constraints/valid-rows.js';
import { Possibilities } from '../coverage/possibilities.js';
import { checkCoverage } from '../coverage/verifier.js';
import { type Cells, cellsOf, type Problem, withoutExempt } from '../problem/problem.js';
import { countSetups, withOnlySetupsOf } from '../problem/setups.js';
import { withTimeShare } from '../search/effort.js';
import type { Monitor } from '../search/monitor.js';
import type { FindSuite, FoundSuite, Task } from '../task.js';
import { costlyCombinations, costlyProblem } from './costly-problem.js';
import { SetupNeeds } from './setup-needs.js';
import { smallCover } from './small-cover.js';

/** At most so many choices of set-ups are tried, and so many of them only in the hope of fewer rows. */
const MOST_TRIALS = { all: 20, forRows: 3 };
/** For the search of each choice. */
const COVER_WORK = 3e7;
/** After so many of the combinations that a choice misses, only those that need yet another set-up are noted. */
const MOST_NOTED = 500;

/**
 * A complete suite with the fewest set-ups that were found, at the effort `fast`, or `ordinary` if that has no more.
 *
 * Rules may tie cheap columns to costly ones, so that a combination of cheap values is possible in some set-ups only.
 * Such needs are learnt as they show: it covers the known ones with few set-ups, makes a suite of these, and asks the
 * verifier what that misses.
 */
export async function chooseSetups(
  task: Task,
  ordinary: FoundSuite,
  findSmallest: FindSuite,
  monitor: Monitor,
): Promise<FoundSuite> {
  const { problem, settings, kept = [] } = task;
  const alone = costlyProblem(problem, [...kept, ...problem.required]);
  const first = alone
    ? await findSmallest({ problem: alone, settings: withTimeShare(settings, 1 / 4) })
    : ordinary;
  const possibilities = new Possibilities(problem, monitor.meter());
  const needs = new SetupNeeds(problem, possibilities, first.rows.concat(ordinary.rows));
  addKnownNeeds(task, ordinary, needs);
  const random = new Random(settings.seed, 'set-ups');
  const suiteWith = (setups: number[]): Promise<FoundSuite> =>
    findSmallest({
      ...task,
      problem: withOnlySetupsOf(
        problem,
        setups.map((setup) => needs.rows[setup]),
      ),
      settings: { ...settings, effort: 'fast', deadline: undefined },
    });

  let best = ordinary;
  let start = needs.setupsOf(first.rows);
  for (let trial = 0, ties = 0; trial < MOST_TRIALS.all && !monitor.signals.interrupted; trial++) {
    const chosen = smallCover(
      needs.lists,
      needs.rows.length,
      start,
      random,
      monitor.meter().portion(COVER_WORK),
    );
    const spare = countSetups(problem, best.rows)! - chosen.length;
    const mayLoseRows = best.rows.length > ordinary.rows.length;
    if (spare < 0 || (spare === 0 && (!mayLoseRows || ties++ === MOST_TRIALS.forRows))) break;
    const suite = await suiteWith(chosen);
    const { missing } = checkCoverage(problem, suite.rows, monitor.meter(), possibilities);
    const more = addMissing(missing, needs, random);
    if (more.length === 0) best = betterSuite(problem, best, suite);
    else if (more.length < spare) best = await suiteWith([...chosen, ...more]);
    // Starting from nothing is likely to give another choice of the same size.
    start = more.length === 0 ? [] : chosen;
    if (Date.now() > (settings.deadline ?? Infinity)) break;
  }
  return best;
}

/** The one with fewer set-ups, or else with fewer rows, or else the first. */
export function betterSuite(problem: Problem, first: FoundSuite, second: FoundSuite): FoundSuite {
  const fewer = countSetups(problem, first.rows)! - countSetups(problem, second.rows)!;
  return (fewer || first.rows.length - second.rows.length) > 0 ? second : first;
}

/** The rows that must appear, whole or in part, and the combinations that lie most among the costly columns. */
function addKnownNeeds({ problem, kept = [] }: Task, complete: FoundSuite, needs: SetupNeeds): void {
  needs.addRow([]);
  for (const row of [...kept, ...problem.required]) needs.addRow(cellsOf(row));
  const isAll = problem.strength === 'all';
  const whole = isAll ? complete.rows.map((row) => withoutExempt(problem, row)) : shortRows(problem);
  for (const row of whole) needs.addCombination(cellsOf(row));
  for (const cells of isAll ? [] : costlyCombinations(problem, complete.rows)) needs.addCombination(cells);
}

/** Notes what a choice of set-ups missed, and gives further set-ups with which it would miss nothing. */
function addMissing(missing: Iterable<Cells>, needs: SetupNeeds, random: Random): number[] {
  const more: number[] = [];
  let seen = 0;
  for (const cells of missing) {
    const isServed = more.some((setup) => needs.canCover(setup, cells));
    if (isServed && ++seen > MOST_NOTED) continue;
    const hosts = needs.addCombination(cells);
    if (!isServed) more.push(hosts[random.below(hosts.length)]);
  }
  return more;
}
