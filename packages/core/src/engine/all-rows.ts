import type { Meter } from '../support/meter.js';
import { newSolver } from './constraints/solver.js';
import { validRows } from './constraints/valid-rows.js';
import { agreesWith, FREE, type IndexRow } from './problem/problem.js';
import { checkAllRowsSize } from './size-limits.js';
import type { FoundSuite, Task } from './task.js';
import { WORK } from './work-costs.js';

/** The suite at strength 'all': the required rows, then every other valid row (of the start, if that is all to keep). */
export function allRows(
  { problem, settings, start, onlyShrink }: Task,
  wanted: IndexRow[],
  meter: Meter,
): FoundSuite {
  const given = onlyShrink ? start?.rows : undefined;
  if (!given) checkAllRowsSize(problem, settings);
  const solver = newSolver(problem, meter);
  const left = new Map<string, IndexRow>();
  for (const row of given ?? validRows(problem, solver)) {
    if (!row.includes(FREE)) left.set(row.join(), row);
    meter.spend(WORK.perCell * row.length);
  }

  // Whole rows claim their places first, so that a partial one never takes a row that another needs.
  for (const row of wanted) left.delete(row.join());
  const required = wanted.map((partial) => {
    if (!partial.includes(FREE)) return partial;
    for (const [key, row] of left) {
      if (agreesWith(row, partial) && left.delete(key)) return row;
    }
    return solver.complete(partial)!;
  });
  const rows = required.concat([...left.values()]);
  const repeats = required.length - new Set(required.map(String)).size;
  return {
    rows,
    initial: 'all valid rows',
    initialRows: rows.length,
    lowerBound: rows.length - repeats,
    work: 0,
  };
}
