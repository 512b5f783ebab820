import { checkCoverage, type CoverageCheck } from '../engine/coverage/verifier.js';
import type { IndexRow, Problem } from '../engine/problem/problem.js';

/** A browser has none of Node's workers. */
export function checkRows(problem: Problem, rows: IndexRow[]): CoverageCheck {
  return checkCoverage(problem, rows);
}
