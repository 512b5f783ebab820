import { invalidColumns } from '../constraints/broken-rules.js';
import {
  activeSize,
  type Cells,
  coveredColumns,
  FREE,
  type IndexRow,
  type Problem,
} from '../problem/problem.js';
import { Possibilities } from './possibilities.js';

/** The values that a valid row tests. An invalid value hides all the others. */
export function valuesIn(problem: Problem, row: IndexRow): Cells {
  const invalid = invalidColumns(problem, row);
  return (invalid.length > 0 ? invalid : coveredColumns(problem))
    .filter((column) => row[column] !== FREE && row[column] !== problem.inactiveValues[column])
    .map((column) => [column, row[column]]);
}

/** For each column and value, how many of these valid rows test it. */
export function countValues(problem: Problem, rows: IndexRow[]): number[][] {
  const counts = problem.sizes.map((size) => new Array<number>(size).fill(0));
  for (const row of rows) for (const [column, value] of valuesIn(problem, row)) counts[column][value]++;
  return counts;
}

/** The values that some row could test, and none of these valid rows does. */
export function missingValues(
  problem: Problem,
  rows: IndexRow[],
  possibilities: Possibilities = new Possibilities(problem),
): Cells {
  const counts = countValues(problem, rows);
  const missing: Cells = [];
  for (const column of coveredColumns(problem)) {
    for (let value = 0; value < activeSize(problem, column); value++)
      if (counts[column][value] === 0 && possibilities.has([[column, value]])) missing.push([column, value]);
  }
  return missing;
}
