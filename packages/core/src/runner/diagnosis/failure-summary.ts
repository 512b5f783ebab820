import { type ModelTable, describeCells } from '../../model/compiled-model.js';
import { listSome, formatNumber, plural } from '../../support/wording.js';
import { findSuspects, MOST_SUSPECTS, type Suspects } from './find-suspects.js';
import { withOutcome, type RowResult } from './outcome.js';
import { holds } from './uncleared-sets.js';

/** Commands that the user can paste, given a row's id. */
export interface RowCommands {
  rerun(id: string): string;
  isolate(id: string): string;
}

/** What to say once a suite has run, a line each. Nothing, unless a row failed. */
export function failureSummary(table: ModelTable, results: RowResult[], commands: RowCommands): string[] {
  const failed = withOutcome(results, 'failed');
  if (failed.length === 0) return [];
  const passed = withOutcome(results, 'passed');
  const flaky = withOutcome(results, 'flaky');
  const notRun = withOutcome(results, 'skipped').length;

  const ran = plural(results.length - notRun, 'row');
  const lines = [
    `${formatNumber(failed.length)} of ${ran} failed${notRun > 0 ? `, and ${formatNumber(notRun)} did not run` : ''}.`,
  ];
  let example = failed[0];
  if (passed.length > 0) {
    const [failing, passing] = [failed, passed].map((group) => group.map(({ row }) => row));
    const suspects = findSuspects(table.problem, failing, passing);
    lines.push(...suspectLines(table, suspects, failed));
    if (suspects.ranked.slice(0, MOST_SUSPECTS).some(({ cells }) => passing.some((row) => holds(row, cells))))
      lines.push(
        'Rows that passed with an invalid() value were not counted, as a test takes another path for those.',
      );
    if (notRun > 0)
      lines.push('The evidence is thin: the rows that did not run might have cleared some suspects.');
    example = failed[suspects.ranked[0]?.rows[0] ?? 0];
  } else if (notRun + flaky.length > 0 || failed.length === 1) {
    lines.push('With no passing row to compare, nothing can be said of the cause.');
  } else {
    lines.push(
      'Every row failed, so no value stands out. Look at what they share: the set-up or the test itself.',
    );
  }
  if (flaky.length > 0) {
    const ids = listSome(flaky.map(({ id }) => id));
    lines.push(`${ids} passed only on a retry. The test is flaky, so these failures may be chance too.`);
  }
  return [
    ...lines,
    `Rerun a row:     ${commands.rerun(example.id)}`,
    `Find its cause:  ${commands.isolate(example.id)}`,
  ];
}

function suspectLines(table: ModelTable, { ranked, exhaustive }: Suspects, failed: RowResult[]): string[] {
  const cutShort = exhaustive ? [] : ['The search for suspects was cut short, so some may be missing.'];
  if (ranked.length === 0) {
    return exhaustive
      ? ['No small combination sets the failing rows apart. The test may be flaky.']
      : cutShort;
  }
  const listed = ranked.slice(0, MOST_SUSPECTS).map(({ cells, rows }) => {
    const share = `${formatNumber(rows.length)} of ${plural(failed.length, 'failing row')}`;
    return `  ${describeCells(table, cells)}  (in ${share}: ${listSome(rows.map((at) => failed[at].id))})`;
  });
  const more = ranked.length - listed.length;
  return [
    'Suspects, which occur in failing rows and in no passing one:',
    ...listed,
    ...(more > 0 ? [`  … and ${formatNumber(more)} more`] : []),
    ...cutShort,
    ...(ranked[0].rows.length < failed.length
      ? [
          'No suspect is in every failing row. There may be several faults, one that needs more values, or a flaky test.',
        ]
      : []),
  ];
}
