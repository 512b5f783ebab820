import type { Meter } from '../support/meter.js';
import { newSolver } from './constraints/solver.js';
import { validRows } from './constraints/valid-rows.js';
import {
  agreesWith,
  coveredKey,
  fillsCovered,
  FREE,
  type IndexRow,
  withoutExempt,
} from './problem/problem.js';
import { checkAllRowsSize } from './size-limits.js';
import type { FoundSuite, Task } from './task.js';
import { WORK } from './work-costs.js';

/**
 * The suite at strength 'all': the required rows, then every other valid row (of the start, if that is all to keep).
 * Of valid rows that differ only in exempt cells, one is enough.
 */
export function allRows(task: Task, wanted: IndexRow[], meter: Meter): FoundSuite {
  const { problem, settings, start, onlyShrink } = task;
  const given = onlyShrink ? start?.rows : undefined;
  if (!given) checkAllRowsSize(problem, settings);
  const solver = newSolver(problem, meter);
  const left = new Map<string, IndexRow>();
  for (const row of given ?? validRows(problem, solver)) {
    if (fillsCovered(problem, row))
      left.set(coveredKey(problem, row), row.includes(FREE) ? solver.complete(row)! : row);
    meter.spend(WORK.perCell * row.length);
  }

  // Whole rows claim their places first, so that a partial one never takes a row that another needs.
  for (const row of wanted) if (!row.includes(FREE)) left.delete(coveredKey(problem, row));
  const required = wanted.map((partial) => {
    if (!partial.includes(FREE)) return partial;
    const covered = withoutExempt(problem, partial);
    for (const [key, row] of left) {
      if (!agreesWith(row, covered)) continue;
      const joined = withoutExempt(problem, row).map((value, column) =>
        value === FREE ? partial[column] : value,
      );
      const whole = solver.complete(joined, row);
      if (whole && left.delete(key)) return whole;
    }
    return solver.complete(partial)!;
  });
  const rows = required.concat([...left.values()]);
  const requiredKeys = new Set(required.map((row) => coveredKey(problem, row)));
  return {
    rows,
    initial: 'all valid rows',
    initialRows: rows.length,
    lowerBound: requiredKeys.size + left.size + askedTwins(task),
    work: 0,
  };
}

/** How many of the whole rows that the user asked for differ from an earlier one only in exempt cells. */
function askedTwins({ problem, kept = [], keptByCache }: Task): number {
  const asked = [...(keptByCache ? [] : kept), ...problem.required].filter((row) => !row.includes(FREE));
  return new Set(asked.map(String)).size - new Set(asked.map((row) => coveredKey(problem, row))).size;
}
