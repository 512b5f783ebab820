import { FREE, type IndexRow } from '../problem/problem.js';
import { withOnlySetupsOf } from '../problem/setups.js';
import { withTimeShare } from '../search/effort.js';
import type { Monitor } from '../search/monitor.js';
import type { FindSuite, FoundSuite, Task } from '../task.js';
import { betterSuite, chooseSetups } from './choose-setups.js';

/**
 * A complete suite with the fewest set-ups, and then the fewest rows. It chooses the set-ups first, and then has the
 * ordinary search keep to them by one more rule.
 */
export async function withFewestSetups(
  task: Task,
  findSmallest: FindSuite,
  monitor: Monitor,
): Promise<FoundSuite> {
  const { problem, settings, onlyShrink } = task;
  const { strength, costly = [], exempt = [] } = problem;
  const hasChoice = costly.some((column) => strength !== 'all' || exempt.includes(column));
  if (!hasChoice) return findSmallest(task);

  const ordinary = await findSmallest({ ...task, settings: withTimeShare(settings, 1 / 3) });
  const quick = onlyShrink ? ordinary : await chooseSetups(task, ordinary, findSmallest, monitor);
  const chosen = onlyShrink ? givenRows(task) : quick !== ordinary && quick.rows;
  if (!chosen) return ordinary;
  const isTimeUp = !onlyShrink && Date.now() > (settings.deadline ?? Infinity);
  const shrunk = isTimeUp
    ? quick
    : await findSmallest({ ...task, problem: withOnlySetupsOf(problem, chosen) });
  // A bound for some set-ups says nothing of suites with others.
  return { ...betterSuite(problem, shrunk, quick), lowerBound: ordinary.lowerBound };
}

/** Shrinking a suite should not add set-ups to it. Which it has is known only if no costly cell is free. */
function givenRows({ problem, start }: Task): IndexRow[] | false {
  const rows = [...start!.rows, ...problem.required];
  return (
    rows.length > 0 && rows.every((row) => problem.costly!.every((column) => row[column] !== FREE)) && rows
  );
}
