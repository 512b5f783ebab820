import { firstCovering } from '../engine/coverage/short-combinations.js';
import { checkCoverage, countCovered } from '../engine/coverage/verifier.js';
import type { Cells } from '../engine/problem/problem.js';
import { combinations, someCombinations } from '../library/describe-coverage.js';
import type { ModelTable } from '../model/compiled-model.js';
import { formatNumber, listSome, plural } from '../support/wording.js';
import type { PlannedRow } from './plan-run.js';

/** A line on the coverage that skipped rows cost, if there are any. */
export function skipCost(table: ModelTable, rows: PlannedRow[]): string[] {
  const running = rows.filter(({ skip }) => !skip);
  if (running.length === rows.length) return [];
  const skipped = `${formatNumber(rows.length - running.length)} of ${plural(rows.length, 'row')}`;
  return [`Skipping ${skipped} ${costOfOnly(table, running, rows)}`];
}

/** A line on the rows for which a `describe` body defined no test, if there are any. */
export function emptyRowsCost(table: ModelTable, rows: PlannedRow[], emptyIds: Set<string>): string[] {
  const empty = rows.filter(({ id, skip }) => !skip && emptyIds.has(id)).map(({ id }) => id);
  if (empty.length === 0) return [];
  const tested = rows.filter(({ id, skip }) => !skip && !emptyIds.has(id));
  return [
    `The body defines no test for ${formatNumber(empty.length)} of ${plural(rows.length, 'row')} ` +
      `(${listSome(empty)}), which ${costOfOnly(table, tested, rows)}`,
    'If such rows make no sense, rule them out with a constraint: other rows then cover what they held.',
  ];
}

/** What a budget left out of the whole suite is not counted. */
function costOfOnly(table: ModelTable, tested: PlannedRow[], all: PlannedRow[]): string {
  const { problem } = table;
  const [testedRows, allRows] = [tested, all].map((list) => list.map(({ row }) => row));
  const { covered, missing } = checkCoverage(problem, testedRows);
  const total = countCovered(problem, allRows);
  const lost = total - covered;
  if (lost === 0) return 'costs no coverage.';

  const placeOf = firstCovering(problem, allRows);
  function* lostOnes(): Generator<Cells> {
    for (const cells of missing) if (placeOf(cells) >= 0) yield cells;
  }
  return `leaves ${formatNumber(lost)} of ${combinations(problem, total)} untested: ${someCombinations(table, lostOnes(), lost)}`;
}
