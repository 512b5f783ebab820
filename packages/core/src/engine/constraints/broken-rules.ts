import type { Problem } from '../problem/problem.js';
import { passes } from '../problem/rule.js';

const RULES_AT_ONCE = 128;

/** The indexes of the rules that a whole row breaks. */
export function brokenRules(problem: Problem, row: ArrayLike<number>): number[] {
  return [...problem.rules.keys()].filter((index) => !passes(problem.rules[index], row));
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

/** `isValidRow` for many rows. Each few rules meet all rows while they are in the processor's cache. */
export function areValidRows(problem: Problem, rows: ArrayLike<number>[]): boolean[] {
  const verdicts = rows.map((row) => invalidColumns(problem, row).length <= 1);
  for (let first = 0; first < problem.rules.length; first += RULES_AT_ONCE) {
    const rules = problem.rules.slice(first, first + RULES_AT_ONCE);
    rows.forEach((row, index) => (verdicts[index] &&= rules.every((rule) => passes(rule, row))));
  }
  return verdicts;
}
