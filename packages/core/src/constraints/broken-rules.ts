import { FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { passes } from '../problem/rule.js';
import type { Solver } from './solver.js';

/** The indexes of the rules that a whole row breaks. */
export function brokenRules(problem: Problem, row: ArrayLike<number>): number[] {
  return problem.rules.flatMap((rule, index) => (passes(rule, row) ? [] : [index]));
}

/** The columns in which a row holds an `invalid()` value. */
export function invalidColumns(problem: Problem, row: ArrayLike<number>): number[] {
  const columns: number[] = [];
  for (let column = 0; column < problem.sizes.length; column++) {
    if (problem.invalidValues[column].includes(row[column])) columns.push(column);
  }
  return columns;
}

/** Does a whole row pass every rule, with at most one invalid value? */
export function isValidRow(problem: Problem, row: ArrayLike<number>): boolean {
  return problem.rules.every((rule) => passes(rule, row)) && invalidColumns(problem, row).length <= 1;
}

/** Is the row valid, or could it be once its free cells are filled? Only the latter takes a solver. */
export function canBeValid(problem: Problem, row: IndexRow, solver: () => Solver): boolean {
  return row.includes(FREE) ? solver().complete(row) !== undefined : isValidRow(problem, row);
}
