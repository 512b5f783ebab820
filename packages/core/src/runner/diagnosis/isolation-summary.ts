import type { Cells } from '../../engine/problem/problem.js';
import { type ModelTable, describeBriefly } from '../../model/compiled-model.js';
import { listSome, formatNumber, plural } from '../../support/wording.js';
import type { Cause, Finding } from './locate-cause.js';
import { withOutcome, type RowResult } from './outcome.js';

/** Faults that need more values than this are rare, and other explanations are likelier. */
const PLAUSIBLE_SIZE = 4;

/** A parameter may have dozens of values that fail. */
const MOST_TRIGGERS_SHOWN = 8;

/** What to say after an isolation, a line each. The first result is that of the isolated row. */
export function isolationSummary(
  table: ModelTable,
  results: RowResult[],
  finding: Finding,
  hasFailedSetup: boolean,
): string[] {
  const { id } = results[0];
  const own = results.filter((result) => result.id === id);
  const neighbours = results.filter((result) => result.id !== id);
  const [passed, failed] = (['passed', 'failed'] as const).map(
    (outcome) => withOutcome(neighbours, outcome).length,
  );
  const notRun = withOutcome(neighbours, 'skipped').length;
  const counts = `${formatNumber(passed)} passed, ${formatNumber(failed)} failed${notRun > 0 ? `, ${formatNumber(notRun)} did not run` : ''}`;
  const heading = `Isolated ${id} beside ${plural(neighbours.length, 'neighbour')} with some of its values changed: ${counts}.`;
  const filtered = hasFailedSetup
    ? 'The evidence is thin. Mend the set-up that failed, and run it again.'
    : 'The evidence is thin. Run it again without --bail, .only or a filter that leaves rows out.';

  switch (finding.kind) {
    case 'not-run':
      return [
        heading,
        hasFailedSetup
          ? 'The row itself did not run. Mend its set-up first.'
          : 'The row itself did not run, so there is no failure to explain.',
      ];
    case 'passes':
      return [
        heading,
        'The row itself passed, so there is no failure to explain. It may be flaky, or need other rows to run first.',
      ];
    case 'flaky':
      return [
        heading,
        withOutcome(results, 'flaky').length > 0
          ? 'A row failed and then passed on a retry, so no cause can be named.'
          : `The row itself failed in only ${withOutcome(own, 'failed').length} of its ${own.length} runs, so no cause can be named.`,
        'The test is flaky, or depends on more than its values: on earlier rows, or on a snapshot.',
      ];
    case 'no-neighbours':
      return [
        heading,
        'With no neighbour to compare, no cause can be named.',
        ...(notRun > 0 ? [filtered] : []),
      ];
    case 'always-fails':
      return [
        heading,
        'No neighbour passed, so no cause can be named.',
        notRun > 0
          ? filtered
          : 'The row holds two or more separate faults, or the test fails whatever the values.',
      ];
    case 'cause':
      return [heading, ...causeLines(table, finding, failed > 0), ...(notRun > 0 ? [filtered] : [])];
  }
}

function causeLines(table: ModelTable, cause: Cause, isConfirmed: boolean): string[] {
  const { cells, choices, rivals, tied, uncleared } = cause;
  const some = (combinations: Cells[]): string =>
    listSome(
      combinations.map((each) => describeBriefly(table, each)),
      '; ',
    );
  const each = (values: Cells): string => some(values.map((cell) => [cell]));
  const isLarge = cells.length + choices.length > PLAUSIBLE_SIZE;
  const isSure = rivals.length + uncleared.length === 0 && !isLarge;

  const lines = `${isSure ? 'Cause' : 'Likely cause'}: ${describeCause(table, cause)}`.split('\n');
  if (isSure) {
    lines.push(
      isConfirmed
        ? `Every neighbour that ${choices.length > 0 ? 'fits' : 'keeps'} this failed, and every other one passed.`
        : 'Every neighbour changes some of this, and all of them passed.',
    );
  }
  if (rivals.length > 0) {
    const instead = choices.length > 0 ? ` as ${describeBriefly(table, cells)}` : '';
    lines.push(`These fit the outcomes just as well${instead}: ${some(rivals)}.`);
  }
  if (tied.length > 0) lines.push(`The constraints leave no way to rule out, along with it: ${each(tied)}.`);
  if (uncleared.length > 0) lines.push(`No neighbour that ran rules out, along with it: ${each(uncleared)}.`);
  if (cells.length > PLAUSIBLE_SIZE)
    lines.push('Few faults need so many values. Check for a snapshot or a lookup that only this row has.');
  else if (isLarge)
    lines.push(
      'Few faults need so many values, so this row may hold two of them. Isolate another failing row to compare.',
    );
  return lines;
}

/** `a=1, b=2`, or with a choice `a=1, together with b=2 or c=3`. Further choices get a line each. */
function describeCause(table: ModelTable, { cells, choices }: Cause): string {
  const describeTrigger = (trigger: Cells): string =>
    trigger.length > 1 ? `(${describeBriefly(table, trigger)})` : describeBriefly(table, trigger);
  const parts = choices.map((choice) => listSome(choice.map(describeTrigger), ' or ', MOST_TRIGGERS_SHOWN));
  if (cells.length > 0) parts.unshift(describeBriefly(table, cells));
  return parts.join(parts.length > 2 ? ',\n  together with ' : ', together with ');
}
