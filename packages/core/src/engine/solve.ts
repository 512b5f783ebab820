import { CoverminError } from '../support/covermin-error.js';
import { allRows } from './all-rows.js';
import { certify } from './certify.js';
import { Possibilities } from './coverage/possibilities.js';
import { packRequired, withoutRepeats } from './pack-required.js';
import { FREE } from './problem/problem.js';
import { searchSuite } from './search-suite.js';
import { type Hooks, Monitor } from './search/monitor.js';
import { checkRowCount } from './size-limits.js';
import type { Solution, Task } from './task.js';

/** The whole engine: first array, MPO, verifier. It keeps this thread busy, so callers give it one of its own. */
export async function solve(request: Task, hooks: Hooks = {}): Promise<Solution> {
  const { problem, settings, kept = [], start, onlyShrink } = request;
  const monitor = new Monitor(hooks);
  const possibilities = new Possibilities(problem, monitor.meter());
  const { solver } = possibilities;
  // When shrinking, an invalid row covers nothing, so it holds nothing to keep.
  const valid =
    start && onlyShrink ? { ...start, rows: start.rows.filter((row) => possibilities.hasRow(row)) } : start;
  const required = packRequired(problem, kept, solver, monitor.meter());
  const wholeRows = [...kept, ...problem.required].filter((row) => !row.includes(FREE));
  const task = { ...request, problem: { ...problem, required }, start: valid };

  const found =
    problem.strength === 'all' ? allRows(task, monitor.meter()) : await searchSuite(task, wholeRows, monitor);
  if (found.rows.length === 0 && !solver.allows([])) {
    throw new CoverminError('UNSATISFIABLE', 'The constraints allow no row. Remove or loosen one of them.');
  }
  const { initial, initialRows, lowerBound, work } = found;
  const rows = start || required.length > 0 ? withoutRepeats(found.rows, kept.length) : found.rows;
  checkRowCount(rows.length, settings);
  const { combinations, ...impossible } = certify({ ...request, start: valid }, rows, monitor);
  const optimal = rows.length === lowerBound;
  return {
    rows,
    stats: { combinations, initialRows, rows: rows.length, lowerBound, optimal, initial },
    ...impossible,
    work,
  };
}
