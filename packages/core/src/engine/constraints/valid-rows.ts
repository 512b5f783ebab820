import {
  type ColumnGroup,
  coveredColumns,
  FREE,
  type IndexRow,
  type Problem,
  withoutExempt,
} from '../problem/problem.js';
import { type Solver, solverOf } from './solver.js';

/** One valid row for each way to fill the covered columns, in order. The solver chooses the exempt cells. */
export function validRows(problem: Problem, solver: Solver = solverOf(problem)): Generator<IndexRow> {
  return walk(problem, solver, coveredColumns(problem), Infinity);
}

/** The number of {@link validRows}, or some number above `most` that it is known to reach. */
export function countValidRows(problem: Problem, most: number, solver: Solver = solverOf(problem)): number {
  if (!solver.allows([])) return 0;
  const exempt = new Set(problem.exempt);
  let count = coveredColumns(problem)
    .filter((column) => !solver.isConstrained(column))
    .reduce((product, column) => product * problem.sizes[column], 1);
  for (const tied of solver.tiedColumns) {
    const columns = tied.filter((column) => !exempt.has(column));
    if (columns.length === 0) continue;
    if (count > most) break;
    const rows = walk(problem, solver, columns, Infinity);
    let own = 0;
    while (count * own <= most && !rows.next().done) own++;
    count *= own;
  }
  return count;
}

/**
 * The valid rows in which `when` leaves fewer covered parameters active than the strength. Their exempt cells are free.
 * They hold no combination of full strength, so each is needed for its own sake.
 */
export function shortRows(problem: Problem): IndexRow[] {
  const { strength } = problem;
  if (strength === 'all') return [];
  const rows = shortAssignments(problem, { columns: coveredColumns(problem), strength });
  return rows.map((row) => withoutExempt(problem, row));
}

/** One valid row for each way to fill a group's columns in which fewer of them are active than its strength. */
export function shortAssignments(problem: Problem, { columns, strength }: ColumnGroup): IndexRow[] {
  const alwaysActive = columns.filter((column) => problem.inactiveValues[column] === FREE);
  if (alwaysActive.length >= strength) return [];
  const others = columns.filter((column) => problem.inactiveValues[column] !== FREE);
  return [...walk(problem, solverOf(problem), [...alwaysActive, ...others], strength - 1)];
}

/** One valid row for each way to fill `columns` with at most `mostActive` active values. */
function* walk(problem: Problem, solver: Solver, columns: number[], mostActive: number): Generator<IndexRow> {
  const pinned = problem.sizes.map(() => FREE);
  const first = solver.complete(pinned);
  if (!first) return;
  // The witness is a valid row that holds every pinned cell but the one being tried.
  let [witness, trial] = [Int16Array.from(first), new Int16Array(first.length)];
  const active = new Int32Array(columns.length + 1);

  for (let depth = 0; depth >= 0;) {
    const column = columns[depth];
    const value = ++pinned[column];
    if (value === problem.sizes[column]) {
      pinned[column] = FREE;
      depth--;
      continue;
    }
    active[depth + 1] = active[depth] + Number(value !== problem.inactiveValues[column]);
    if (active[depth + 1] > mostActive) continue;
    if (witness[column] !== value) {
      trial.set(witness);
      trial[column] = value;
      if (!solver.restore(trial, pinned, [column])) continue;
      [witness, trial] = [trial, witness];
    }
    if (depth + 1 < columns.length) depth++;
    else yield Array.from(witness);
  }
}
