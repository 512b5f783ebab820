import timers from 'node:timers';
import type { SetupLimit, SetupRows } from '@covermin/core/internal';
import * as circus from '@covermin/core/runner/internals/jest';
import { afterAll, beforeAll, describe } from '@jest/globals';

/** For our hooks, since a set-up keeps its own time. It is the longest that a timer can wait. */
const NO_TIMEOUT = 2 ** 31 - 1;

/**
 * Moves each set-up's rows into a `describe` that starts and stops it, so that Jest's own filters, retries and
 * shuffling do the rest. A row still names the outer suite as its parent, and so keeps its full name and its snapshots.
 */
export function defineSetups(setups: SetupRows[], timeout: number = 0): void {
  const limit = (): SetupLimit => ({ timeout: Math.max(timeout, circus.testTimeout()), timers });
  for (const { setup, rows } of setups)
    describe(setup.title, () => addHooks(circus.adoptEntries(rows.length), setup, limit));
}

function addHooks(rows: circus.Entry[], setup: SetupRows['setup'], limit: () => SetupLimit): void {
  const tests = rows.flatMap(circus.testsToRun);
  if (tests.length === 0) return;

  let started: Promise<void> | undefined;
  for (const test of tests) circus.waitIfConcurrent(test, () => (started ??= setup.start(limit())));

  beforeAll(async () => {
    try {
      await (started = setup.start(limit()));
    } catch (error) {
      // Jest fails the tests, but would still run the rows' own hooks, which count on the set-up.
      rows.forEach(circus.removeHooks);
      throw error;
    }
  }, NO_TIMEOUT);
  afterAll(() => {
    rows.forEach(circus.excuseSkipped);
    return setup.stop(limit());
  }, NO_TIMEOUT);
}
