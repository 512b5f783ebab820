import { invalidColumns } from '../constraints/broken-rules.js';
import { blocksOf, forEachColumnSet } from '../problem/blocks.js';
import {
  coveredColumns,
  coveredKey,
  fillsCovered,
  FREE,
  type IndexRow,
  type Problem,
} from '../problem/problem.js';
import { Possibilities } from './possibilities.js';
import { firstCovering, shortCombinations } from './short-combinations.js';

/** For each row, the number of combinations that it and the rows before it cover. */
export function cumulativeCoverage(problem: Problem, rows: IndexRow[]): number[] {
  const { sizes, inactiveValues, strength } = problem;
  const possibilities = new Possibilities(problem);
  const valid = [...rows.keys()].filter((index) => possibilities.counts(rows[index]));
  const invalidColumn = rows.map((row) => invalidColumns(problem, row)[0]);
  const added = rows.map(() => 0);

  // These rows count whole: all of them at strength 'all', and otherwise those with too few active parameters.
  const whole = new Set<string>();
  const covered = coveredColumns(problem);
  for (const index of valid) {
    const row = rows[index];
    const short =
      strength === 'all' ||
      covered.filter((column) => row[column] !== inactiveValues[column]).length < strength;
    if (short && fillsCovered(problem, row) && whole.size < whole.add(coveredKey(problem, row)).size)
      added[index]++;
  }

  const placeOf = firstCovering(
    problem,
    valid.map((index) => rows[index]),
  );
  for (const place of shortCombinations(problem).map(placeOf)) if (place >= 0) added[valid[place]]++;

  const seen = new Set<number>();
  for (const block of strength === 'all' ? [] : blocksOf(problem)) {
    forEachColumnSet(block, (columns) => {
      seen.clear();
      nextRow: for (const index of valid) {
        if (invalidColumn[index] !== undefined && !columns.includes(invalidColumn[index])) continue;
        let code = 0;
        for (const column of columns) {
          const value = rows[index][column];
          if (value === FREE || value === inactiveValues[column]) continue nextRow;
          code = code * sizes[column] + value;
        }
        if (seen.size < seen.add(code).size) added[index]++;
      }
    });
  }
  let total = 0;
  return added.map((count) => (total += count));
}
