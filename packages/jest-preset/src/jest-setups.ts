import timers from 'node:timers';
import type { SetupLimit, SetupRows } from '@covermin/core/internal';
import { afterAll, beforeAll, describe } from '@jest/globals';
import type { Circus } from '@jest/types';

export type Entry = Circus.DescribeBlock | Circus.TestEntry;

/** For our hooks, since a set-up keeps its own time. It is the longest that a timer can wait. */
const NO_TIMEOUT = 2 ** 31 - 1;

/**
 * Moves each set-up's rows into a `describe` that starts and stops it, so that Jest's own filters, retries and
 * shuffling do the rest. A row still names the outer suite as its parent, and so keeps its full name and its snapshots.
 */
export function defineSetups(state: Circus.State, setups: SetupRows[], timeout: number = 0): void {
  // `jest.setTimeout` reaches the state only when the run starts.
  const limit = (): SetupLimit => ({ timeout: Math.max(timeout, state.testTimeout), timers });
  const defined = state.currentDescribeBlock.children.splice(0);
  for (const { setup, rows } of setups) {
    describe(setup.title, () => {
      const moved = defined.splice(0, rows.length);
      state.currentDescribeBlock.children.push(...moved);
      addHooks(moved, setup, limit);
    });
  }
}

function addHooks(rows: Entry[], setup: SetupRows['setup'], limit: () => SetupLimit): void {
  const entries = rows.flatMap(entriesToRun);
  const tests = entries.filter((entry) => entry.type === 'test');
  if (tests.length === 0) return;

  let started: Promise<void> | undefined;
  for (const test of tests.filter(({ concurrent }) => concurrent))
    waitFirst(test, () => (started ??= setup.start(limit())));

  beforeAll(async () => {
    try {
      await (started = setup.start(limit()));
    } catch (error) {
      // Jest fails the tests, but would still run the rows' own hooks, which count on the set-up.
      for (const entry of entries) if (entry.type === 'describeBlock') entry.hooks = [];
      throw error;
    }
  }, NO_TIMEOUT);
  afterAll(() => {
    rows.forEach(excuseSkipped);
    return setup.stop(limit());
  }, NO_TIMEOUT);
}

/** Jest gives the error of a `beforeAll` to skipped tests too, and would print it for each of them. */
function excuseSkipped(entry: Entry): void {
  if (entry.type === 'describeBlock') entry.children.forEach(excuseSkipped);
  else if (entry.status !== 'done') entry.errors = [];
}

/** The entry and all within it, but for what is marked as skipped or to do. */
function entriesToRun(entry: Entry): Entry[] {
  if (entry.mode === 'skip' || entry.mode === 'todo') return [];
  return entry.type === 'test' ? [entry] : [entry, ...entry.children.flatMap(entriesToRun)];
}

/** Jest 29 and 30.0 start all concurrent tests of a file at once, before any `beforeAll` in a `describe`. */
function waitFirst(test: Circus.TestEntry, ready: () => Promise<void>): void {
  const run = test.fn as (this: unknown) => unknown;
  // Jest has to see that a test takes `done` or is a generator. Jest 29 can run neither concurrently.
  if (run.length > 0 || run.constructor.name === 'GeneratorFunction') return;
  test.fn = async function (this: unknown) {
    await ready();
    await run.call(this);
  };
}
