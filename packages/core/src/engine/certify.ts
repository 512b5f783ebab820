import { CoverminError } from '../support/covermin-error.js';
import { isValidRow } from './constraints/broken-rules.js';
import { findImpossible, type Impossibilities } from './coverage/impossible-combinations.js';
import { Possibilities } from './coverage/possibilities.js';
import { checkCoverage, countCovered, presentIn } from './coverage/verifier.js';
import { countCombinations } from './problem/blocks.js';
import { agreesWith, FREE, type IndexRow, type Problem } from './problem/problem.js';
import { verifyingWork } from './search/effort.js';
import type { Monitor } from './search/monitor.js';
import { checkRowCount } from './size-limits.js';
import type { FoundSuite, Solution, Task } from './task.js';
import { WORK } from './work-costs.js';

type Certificate = Impossibilities & { combinations: number };

/** Puts a suite before the verifier, and throws unless it is all that the task asked for. */
export function certify(task: Task, found: FoundSuite, monitor: Monitor): Solution {
  const { problem, settings, kept = [], start } = task;
  const { initial, initialRows, lowerBound, work } = found;
  const mayRepeat = start || kept.length + problem.required.length > 0;
  const rows = mayRepeat ? withoutRepeats(found.rows, kept.length) : found.rows;
  checkRowCount(rows.length, settings);
  const { combinations, ...impossible } = verified(task, rows, monitor);
  const optimal = rows.length === lowerBound;
  const stats = { combinations, initialRows, rows: rows.length, lowerBound, optimal, initial };
  return { rows, stats, ...impossible, work };
}

/** The first `keptCount` rows stay whatever they hold. No later row repeats an earlier one. */
function withoutRepeats(rows: IndexRow[], keptCount: number): IndexRow[] {
  const seen = new Set<string>();
  return rows.filter((row, index) => seen.size < seen.add(String(row)).size || index < keptCount);
}

function verified(
  { problem, kept = [], start, onlyShrink }: Task,
  rows: IndexRow[],
  monitor: Monitor,
): Certificate {
  const insist = (holds: boolean, what: string): void => {
    if (holds) return;
    throw new CoverminError(
      'INTERNAL',
      `The verifier refused a suite: ${what}. Please report this, with the model.`,
    );
  };
  monitor.report({ phase: 'verify', fraction: 0, rows: rows.length });
  const meter = monitor.meter(verifyingWork(problem, rows.length));

  const isWhole = (row: IndexRow): boolean =>
    problem.sizes.every((size, column) => row[column] > FREE && row[column] < size);
  insist(rows.every(isWhole), 'a row is invalid');
  const present = presentIn(rows);
  const appears = (wanted: IndexRow): boolean => {
    if (!wanted.includes(FREE)) return present(wanted);
    meter.spend(WORK.compareRow * rows.length);
    return rows.some((row) => agreesWith(row, wanted));
  };
  insist(
    kept.every((wanted, index) => agreesWith(rows[index], wanted)) && problem.required.every(appears),
    'a required row is missing',
  );

  if (start && onlyShrink) {
    insist(
      rows.every((row) => isValidRow(problem, row)),
      'a row is invalid',
    );
    const combinations = countCovered(problem, rows, meter);
    const isKept = (): boolean => combinations === countCovered(problem, rows.concat(start.rows), meter);
    insist(combinations === mostCombinations(problem) || isKept(), 'a combination was lost');
    return { combinations, impossible: [], moreImpossible: false };
  }
  const possibilities = new Possibilities(problem, meter);
  const { complete, covered, invalidRows } = checkCoverage(problem, rows, meter, possibilities);
  insist(invalidRows.length === 0, 'a row is invalid');
  insist(complete, 'a combination is missing');
  return { combinations: covered, ...findImpossible(problem, rows, possibilities, meter) };
}

/** The combinations of a problem that has only sizes and a strength; no other has a count this easy. */
function mostCombinations({ sizes, strength, groups, inactiveValues }: Problem): number | undefined {
  const isSimple =
    strength !== 'all' && groups.length === 0 && inactiveValues.every((value) => value === FREE);
  return isSimple ? countCombinations(sizes, strength) : undefined;
}
