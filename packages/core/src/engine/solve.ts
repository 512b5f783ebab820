import { CoverminError } from '../support/covermin-error.js';
import { allRows } from './all-rows.js';
import { withinBudget } from './budget/within-budget.js';
import { certify } from './certify.js';
import { Possibilities } from './coverage/possibilities.js';
import { packRequired } from './pack-required.js';
import { Parts, type PartSuite, type PartTask } from './parts.js';
import { firstArrays } from './search/first-arrays.js';
import { goalOf } from './search/goal.js';
import { type LaneThreads, LocalLanes } from './search/lane.js';
import { measurePace } from './search/measure-pace.js';
import { Monitor } from './search/monitor.js';
import { orderRows } from './search/order-rows.js';
import { reduce, type Reduction } from './search/reduce.js';
import { shrink } from './search/rounds.js';
import { hasTable } from './search/table-choice.js';
import { Walker } from './search/walker.js';
import { suiteWithoutTable } from './search/without-table.js';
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
  const walker = new Walker(threads, given.settings.workers, monitor);
  monitor.watch(given.settings.deadline);
  const paced = { ...given, settings: { ...given.settings, pace: await measurePace(given, walker) } };
  const task = checked(paced, new Possibilities(given.problem, monitor.meter()));
  const { budget } = task.settings;
  const smallest: FindSuite = (each) => smallestSuite(each, monitor, threads, walker);
  const complete: FindSuite = (each) => withFewestSetups(each, smallest, monitor);
  const found = await (budget === undefined ? complete(task) : withinBudget(task, budget, complete, monitor));
  return certify(task, found, monitor, walker);
}

/** The fewest rows that cover everything. `costly` and `budget` are built on one or more such searches. */
async function smallestSuite(
  task: Task,
  monitor: Monitor,
  threads: LaneThreads,
  walker: Walker,
): Promise<FoundSuite> {
  const required = packRequired(task, new Possibilities(task.problem, monitor.meter()), monitor.meter());
  if (task.problem.strength === 'all') return allRows(task, required, monitor.meter());

  const parts = new Parts(task, required, monitor, walker);
  for await (const partTask of parts.tasks()) {
    const reduction = reduce(partTask);
    const search = hasTable(partTask, reduction) ? suiteOnTable : suiteWithoutTable;
    parts.finish(partTask, await search(partTask, reduction, threads));
  }
  return parts.join();
}

async function suiteOnTable(task: PartTask, reduction: Reduction, threads: LaneThreads): Promise<PartSuite> {
  const began = Date.now();
  const starts = firstArrays(task, reduction);
  task.planner.noteFirstArray(task.part, Date.now() - began);
  const goal = goalOf(task, reduction, starts[0]);
  const { grid, ...outcome } = await shrink(task, goal, starts, threads);
  return { rows: orderRows(task, goal, grid), ...outcome };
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
