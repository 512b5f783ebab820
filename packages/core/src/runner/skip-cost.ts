import { checkCoverage } from '../engine/coverage/verifier.js';
import type { ModelTable } from '../model/compiled-model.js';
import { describeCells } from '../model/describe-cells.js';
import { formatNumber, plural } from '../support/wording.js';
import type { PlannedRow } from './run-plan.js';

const MOST_EXAMPLES = 3;

/** A line on the coverage that the model's `skip` function costs, if it skips anything. */
export function skipCost(table: ModelTable, rows: PlannedRow[]): string[] {
  const running = rows.filter(({ skip }) => !skip).map(({ row }) => row);
  if (running.length === rows.length) return [];
  const skipped = `Skipping ${formatNumber(rows.length - running.length)} of ${plural(rows.length, 'row')}`;
  const { covered, possible, missing } = checkCoverage(table.problem, running);
  const lost = possible - covered;
  if (lost === 0) return [`${skipped} costs no coverage.`];

  const examples: string[] = [];
  for (const cells of missing) if (examples.push(describeCells(table, cells)) === MOST_EXAMPLES) break;
  return [
    `${skipped} leaves ${formatNumber(lost)} of ${plural(possible, 'combination')} untested: ` +
      `${examples.join('; ')}${lost > examples.length ? '; …' : '.'}`,
  ];
}
