import { CoverminError } from '../support/covermin-error.js';
import { allRows } from './all-rows.js';
import { withinBudget } from './budget/within-budget.js';
import { certify } from './certify.js';
import { Possibilities } from './coverage/possibilities.js';
import { packRequired } from './pack-required.js';
import { Parts } from './parts.js';
import { firstArrays } from './search/first-arrays.js';
import { goalOf } from './search/goal.js';
import { type LaneThreads, LocalLanes } from './search/lane.js';
import { Monitor } from './search/monitor.js';
import { orderRows } from './search/order-rows.js';
import { reduce } from './search/reduce.js';
import { shrink } from './search/rounds.js';
import { withFewestSetups } from './setups/fewest-setups.js';
import type { FindSuite, FoundSuite, Solution, Task } from './task.js';

/**
 * The whole engine. Its steps are the diagram in docs/how-it-works.md.
 * It keeps this thread busy, so callers give it one of its own.
 */
export async function solve(
  given: Task,
  monitor: Monitor = new Monitor(),
  threads: LaneThreads = new LocalLanes(),
): Promise<Solution> {
  const task = checked(given, new Possibilities(given.problem, monitor.meter()));
  const { budget } = task.settings;
  const smallest: FindSuite = (each) => smallestSuite(each, monitor, threads);
  const complete: FindSuite = (each) => withFewestSetups(each, smallest, monitor);
  const found = await (budget === undefined ? complete(task) : withinBudget(task, budget, complete, monitor));
  return certify(task, found, monitor);
}

/** The fewest rows that cover everything. `costly` and `budget` are built on one or more such searches. */
async function smallestSuite(task: Task, monitor: Monitor, threads: LaneThreads): Promise<FoundSuite> {
  const required = packRequired(task, new Possibilities(task.problem, monitor.meter()), monitor.meter());
  if (task.problem.strength === 'all') return allRows(task, required, monitor.meter());

  const parts = new Parts(task, required, monitor);
  for (const partTask of parts.tasks()) {
    const reduction = reduce(partTask);
    const starts = firstArrays(partTask, reduction);
    const goal = goalOf(partTask, reduction, starts[0]);
    const { grid, ...outcome } = await shrink(partTask, goal, starts, threads);
    parts.finish(partTask, { rows: orderRows(partTask, goal, grid), ...outcome });
  }
  return parts.join();
}

function checked(task: Task, possibilities: Possibilities): Task {
  if (!possibilities.solver.allows([])) {
    throw new CoverminError('UNSATISFIABLE', 'The constraints allow no row. Remove or loosen one of them.');
  }
  const { start, onlyShrink } = task;
  if (!start || !onlyShrink) return task;
  // When shrinking, an invalid row covers nothing, so it holds nothing to keep.
  return { ...task, start: { ...start, rows: start.rows.filter((row) => possibilities.counts(row)) } };
}
