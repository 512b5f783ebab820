import { printable } from '../../model/keys.js';
import { listSome, messageOf, plural } from '../../support/wording.js';
import type { RowCase, SetupRows } from '../runner-host.js';
import type { Outcome } from './outcome.js';

/** What to say of a set-up, a line each. Nothing, unless it or its teardown failed. */
export function setupSummary({ setup, rows }: SetupRows, outcomeOf: (row: RowCase) => Outcome): string[] {
  const { title, failure, teardownFailure, isAbandoned } = setup;
  const lines: string[] = [];
  if (failure) {
    const ids = rows.filter((row) => outcomeOf(row) === 'failed').map(({ info }) => info.id);
    const loss = `, so ${plural(ids.length, 'row')} failed without running (${listSome([...new Set(ids)])})`;
    lines.push(`The ${title} failed${ids.length > 0 ? loss : ''}: ${firstLineOf(failure.error)}`);
  }
  if (isAbandoned) lines.push(`The ${title} has still not finished, so it has not been torn down.`);
  if (teardownFailure)
    lines.push(`The teardown of the ${title} failed: ${firstLineOf(teardownFailure.error)}`);
  return lines;
}

function firstLineOf(error: unknown): string {
  return printable(messageOf(error).trim().split(/\r?\n/)[0]);
}
