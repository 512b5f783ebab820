import { invalidColumns } from '../engine/constraints/broken-rules.js';
import type { Possibilities } from '../engine/coverage/possibilities.js';
import { FREE, type IndexRow, type Problem, activeSize } from '../engine/problem/problem.js';

/** How two parameters' pairs of values fare. */
export interface PairCoverage {
  covered: number;
  possible: number;
  /** The pairs that no valid row holds, each as `lower column's value * higher column's active size + its value`. */
  impossible: number[];
}

/** The coverage of each two of some ascending columns, as `[higher place][lower place]`, whatever the problem's strength. */
export function pairCoverage(
  problem: Problem,
  validRows: IndexRow[],
  possibilities: Possibilities,
  columns: number[],
): PairCoverage[][] {
  const sizes = columns.map((column) => activeSize(problem, column));
  const cells = columns.map((column, place) =>
    Int16Array.from(validRows, (row) => (row[column] < sizes[place] ? row[column] : FREE)),
  );
  const invalidColumn = Int16Array.from(validRows, (row) => invalidColumns(problem, row)[0] ?? FREE);
  const seen = new Uint8Array(Math.max(...sizes) ** 2);

  function coverageOf(low: number, high: number): PairCoverage {
    const count = sizes[low] * sizes[high];
    const [lows, highs] = [cells[low], cells[high]];
    let covered = 0;
    seen.fill(0, 0, count);
    for (let row = 0; row < lows.length && covered < count; row++) {
      // A row with an invalid value covers only the pairs that hold it.
      const counts =
        invalidColumn[row] === FREE ||
        invalidColumn[row] === columns[low] ||
        invalidColumn[row] === columns[high];
      if (!counts || lows[row] === FREE || highs[row] === FREE) continue;
      const code = lows[row] * sizes[high] + highs[row];
      covered += 1 - seen[code];
      seen[code] = 1;
    }
    const impossible: number[] = [];
    for (let code = 0; code < count && covered < count; code++) {
      if (seen[code]) continue;
      if (
        !possibilities.has([
          [columns[low], Math.floor(code / sizes[high])],
          [columns[high], code % sizes[high]],
        ])
      )
        impossible.push(code);
    }
    return { covered, possible: count - impossible.length, impossible };
  }

  return sizes.map((_, high) => Array.from({ length: high }, (_, low) => coverageOf(low, high)));
}
