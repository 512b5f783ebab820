import { checkCoverage } from '../engine/coverage/verifier.js';
import { type ModelTable, describeCells } from '../model/compiled-model.js';
import { formatNumber, listSome, plural } from '../support/wording.js';
import type { PlannedRow } from './plan-run.js';

const MOST_EXAMPLES = 3;

/** A line on the coverage that the model's `skip` function costs, if it skips anything. */
export function skipCost(table: ModelTable, rows: PlannedRow[]): string[] {
  const running = rows.filter(({ skip }) => !skip);
  if (running.length === rows.length) return [];
  const skipped = `${formatNumber(rows.length - running.length)} of ${plural(rows.length, 'row')}`;
  return [`Skipping ${skipped} ${costOfOnly(table, running)}`];
}

/** A line on the rows for which a `describe` body defined no test, if there are any. */
export function emptyRowsCost(table: ModelTable, rows: PlannedRow[], emptyIds: Set<string>): string[] {
  const empty = rows.filter(({ id, skip }) => !skip && emptyIds.has(id)).map(({ id }) => id);
  if (empty.length === 0) return [];
  const tested = rows.filter(({ id, skip }) => !skip && !emptyIds.has(id));
  return [
    `The body defines no test for ${formatNumber(empty.length)} of ${plural(rows.length, 'row')} ` +
      `(${listSome(empty)}), which ${costOfOnly(table, tested)}`,
    'If such rows make no sense, rule them out with a constraint: other rows then cover what they held.',
  ];
}

function costOfOnly(table: ModelTable, tested: PlannedRow[]): string {
  const { covered, possible, missing } = checkCoverage(
    table.problem,
    tested.map(({ row }) => row),
  );
  const lost = possible - covered;
  if (lost === 0) return 'costs no coverage.';

  const examples: string[] = [];
  for (const cells of missing) if (examples.push(describeCells(table, cells)) === MOST_EXAMPLES) break;
  return (
    `leaves ${formatNumber(lost)} of ${plural(possible, 'combination')} untested: ` +
    `${examples.join('; ')}${lost > examples.length ? '; …' : '.'}`
  );
}
