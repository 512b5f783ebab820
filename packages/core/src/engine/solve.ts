import { CoverminError } from '../support/covermin-error.js';
import { allRows } from './all-rows.js';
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
import type { Solution, Task } from './task.js';

/**
 * The whole engine. Its steps are the diagram in docs/how-it-works.md.
 * It keeps this thread busy, so callers give it one of its own.
 */
export async function solve(
  given: Task,
  monitor: Monitor = new Monitor(),
  threads: LaneThreads = new LocalLanes(),
): Promise<Solution> {
  const possibilities = new Possibilities(given.problem, monitor.meter());
  const task = checked(given, possibilities);
  const required = packRequired(task, possibilities.solver, monitor.meter());
  if (task.problem.strength === 'all')
    return certify(task, allRows(task, required, monitor.meter()), monitor);

  const parts = new Parts(task, required, monitor);
  for (const partTask of parts.tasks()) {
    const reduction = reduce(partTask);
    const starts = firstArrays(partTask, reduction);
    const goal = goalOf(partTask, reduction, starts[0]);
    const { grid, ...outcome } = await shrink(partTask, goal, starts, threads);
    parts.finish(partTask, { rows: orderRows(partTask, goal, grid), ...outcome });
  }
  return certify(task, parts.join(), monitor);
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
