import { type ColumnGroup, FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { type Solver, solverOf } from './solver.js';

/** Every valid row, in order. */
export function validRows(problem: Problem, solver: Solver = solverOf(problem)): Generator<IndexRow> {
  return walk(problem, solver, [...problem.sizes.keys()], Infinity);
}

/** The number of valid rows, or some number above `most` that it is known to reach. */
export function countValidRows(problem: Problem, most: number, solver: Solver = solverOf(problem)): number {
  if (!solver.allows([])) return 0;
  let count = problem.sizes.filter((_, column) => !solver.isConstrained(column)).reduce((a, b) => a * b, 1);
  for (const columns of solver.tiedColumns) {
    const rows = walk(problem, solver, columns, Infinity);
    let own = 0;
    while (count * own <= most && !rows.next().done) own++;
    count *= own;
  }
  return count;
}

/**
 * The valid rows in which `when` leaves fewer parameters active than the strength.
 * They hold no combination of full strength, so each is needed for its own sake.
 */
export function shortRows(problem: Problem): IndexRow[] {
  const { strength, inactiveValues } = problem;
  if (strength === 'all') return [];
  return shortAssignments(problem, { columns: [...inactiveValues.keys()], strength });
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
  const witnesses = [Int16Array.from(first), ...columns.map(() => new Int16Array(first.length))];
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
    const row = witnesses[depth + 1];
    row.set(witnesses[depth]);
    row[column] = value;
    if (!solver.restore(row, pinned, [column])) continue;
    if (depth + 1 < columns.length) depth++;
    else yield Array.from(row);
  }
}
