import { canBeValid } from '../constraints/broken-rules.js';
import { Solver } from '../constraints/solver.js';
import { CoverminError } from '../support/covermin-error.js';
import { allRows } from './all-rows.js';
import { certify } from './certify.js';
import { type Hooks, Monitor } from './monitor.js';
import { searchSuite } from './search-suite.js';
import { checkRowCount } from './size-limits.js';
import type { Solution, Task } from './task.js';

/** The whole engine: first array, MPO, verifier. It keeps this thread busy, so callers give it one of its own. */
export async function solve(request: Task, hooks: Hooks = {}): Promise<Solution> {
  const { problem, settings, start, onlyShrink } = request;
  const monitor = new Monitor(hooks);
  const solver = new Solver(problem, monitor.meter());
  if (!solver.allows([])) {
    throw new CoverminError('UNSATISFIABLE', 'The constraints allow no row. Remove or loosen one of them.');
  }
  // An invalid row covers nothing, so it holds nothing to keep.
  const task =
    start && onlyShrink
      ? {
          ...request,
          start: { ...start, rows: start.rows.filter((row) => canBeValid(problem, row, () => solver)) },
        }
      : request;

  const found =
    problem.strength === 'all' ? allRows(task, monitor.meter()) : await searchSuite(task, monitor);
  const { rows, initial, initialRows, lowerBound, work } = found;
  checkRowCount(rows.length, settings);
  const { combinations, ...impossible } = certify(task, rows, monitor);
  const optimal = rows.length === lowerBound;
  return {
    rows,
    stats: { combinations, initialRows, rows: rows.length, lowerBound, optimal, initial },
    ...impossible,
    work,
  };
}
