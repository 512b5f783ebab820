import { showValue } from '../config/check-options.js';
import { subjectOf } from '../model/model-problems.js';
import { CoverminError } from '../support/covermin-error.js';
import { labelOf } from './load-suite.js';
import type { RunnerHost } from './runner-host.js';
import { suiteCases } from './suite-cases.js';

/**
 * Carries out one call of `describe.combinatorial` or `test.combinatorial`. The host runs `body`, which is only
 * checked here. Whatever is wrong is thrown before anything is registered, so a suite is whole or its file fails.
 */
export function registerSuite(host: RunnerHost, name: unknown, model: unknown, body: unknown): void {
  if (typeof name !== 'string') throw usageError('first argument must be the name of the suite', name);
  try {
    if (typeof body !== 'function') throw usageError('third argument must be a function', body);
    const { cases, setups, adaptSnapshots, conclude } = suiteCases(host, name, model);
    host.defineSuite(name, () => {
      if (adaptSnapshots) host.withSnapshots?.(adaptSnapshots);
      host.afterRows(conclude);
      for (const each of cases) host.defineRow(each);
      if (setups.length > 0) host.defineSetups(setups);
    });
  } catch (error) {
    if (!(error instanceof CoverminError)) throw error;
    const named = withLabel(labelOf(host, name), error);
    // The frames inside the core would push the user's own line off the end of the stack.
    if (named.code !== 'INTERNAL') Error.captureStackTrace(named, registerSuite);
    throw named;
  }
}

function usageError(rule: string, given: unknown): CoverminError {
  return new CoverminError(
    'INVALID_MODEL',
    `The ${rule}, not ${showValue(given)}. Write combinatorial(name, model, body).`,
  );
}

/** The error, sure to say which suite it is about. */
export function withLabel(label: string, error: CoverminError): CoverminError {
  const { code, message, cause } = error;
  if ([`${label}:`, subjectOf(label)].some((start) => message.startsWith(start))) return error;
  return new CoverminError(code, `${label}: ${message}`, cause === undefined ? {} : { cause });
}
