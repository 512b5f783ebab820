// What registering a suite takes, in Node and in a browser alike.
import { describeValue } from '../model/describe-value.js';
import { printable } from '../model/keys.js';
import { subjectOf } from '../model/model-problems.js';
import { CoverminError } from '../support/covermin-error.js';
import { areAllDeclined } from './conclusion.js';
import type { SuiteCases } from './plan-cases.js';
import type { RunnerHost, SuiteSite } from './runner-host.js';

/** A suite's name within the `describe` blocks around it, fit for a message. */
export function labelOf(site: Pick<SuiteSite, 'suitePath'>, name: string): string {
  return printable([...site.suitePath, name].join(' > '));
}

/** Checks the arguments around the model. The host runs `body`. */
export function checkCall(site: SuiteSite, name: unknown, body: unknown): asserts name is string {
  if (typeof name !== 'string') throw usageError('first argument must be the name of the suite', name);
  if (typeof body !== 'function')
    throw withLabel(labelOf(site, name), usageError('third argument must be a function', body));
}

function usageError(rule: string, given: unknown): CoverminError {
  return new CoverminError(
    'INVALID_MODEL',
    `The ${rule}, not ${describeValue(given)}. Write combinatorial(name, model, body).`,
  );
}

/** Fills the suite that the host has made. */
export function defineCases(host: RunnerHost, { cases, setups, adaptSnapshots, conclude }: SuiteCases): void {
  if (adaptSnapshots) host.beforeRows?.(adaptSnapshots);
  // A runner calls no hook of a suite in which nothing is left to run.
  host.afterCollecting?.((outcomesOf) => {
    if (areAllDeclined(cases, outcomesOf)) for (const message of conclude(outcomesOf)) host.print(message);
  });
  host.afterRows(conclude);
  for (const each of cases) host.defineRow(each);
  if (setups.length > 0) host.defineSetups(setups);
}

/** The error, sure to say which suite it is about. */
export function withLabel(label: string, error: CoverminError): CoverminError {
  const { code, message, cause } = error;
  if ([`${label}:`, subjectOf(label)].some((start) => message.startsWith(start))) return error;
  return new CoverminError(code, `${label}: ${message}`, cause === undefined ? {} : { cause });
}
