import { CoverminError } from '../support/covermin-error.js';
import { checkCall, defineCases, labelOf, withLabel } from './define-suite.js';
import type { RunnerHost } from './runner-host.js';
import { suiteCases } from './suite-cases.js';

/**
 * Carries out one call of `describe.combinatorial` or `test.combinatorial`. The host runs `body`, which is only
 * checked here. Whatever is wrong is thrown before anything is registered, so a suite is whole or its file fails.
 */
export function registerSuite(host: RunnerHost, name: unknown, model: unknown, body: unknown): void {
  checkCall(host, name, body);
  try {
    const cases = suiteCases(host, name, model);
    host.defineSuite(name, () => defineCases(host, cases));
  } catch (error) {
    if (!(error instanceof CoverminError)) throw error;
    const named = withLabel(labelOf(host, name), error);
    // The frames inside the core would push the user's own line off the end of the stack.
    if (named.code !== 'INTERNAL') Error.captureStackTrace(named, registerSuite);
    throw named;
  }
}
