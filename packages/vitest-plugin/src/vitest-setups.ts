import type { SetupLimit, SetupRows } from '@covermin/core/internal';
import {
  expectNoRecovery,
  hookRemover,
  hookTimeout,
  type OpenSuite,
  tasksIn,
} from '@covermin/core/runner/internals/vitest';
import * as vitest from 'vitest';
import type { RunnerTask } from 'vitest';

/** Taken before any test file can fake them. */
const timers = { setTimeout, clearTimeout };
/** For our hooks, since a set-up keeps its own time. */
const NO_TIMEOUT = 0;

/**
 * Moves each set-up's rows into a `describe` that starts and stops it, so that Vitest's own filters, retries and
 * shuffling do the rest. A row still names the outer suite as its parent, and so keeps its full name and its snapshots.
 */
export function defineSetups(outer: OpenSuite, setups: SetupRows[]): void {
  const limit = limitOf(outer);
  // Vitest skips the tests behind a `beforeAll` that throws, and fails those behind a `beforeEach`.
  const errors = new Map<RunnerTask, unknown>();
  vitest.beforeEach(({ task }) => {
    if (errors.has(task)) throw errors.get(task);
  });

  for (const { setup, rows } of setups) {
    const block = vitest.describe(setup.title, () => {
      vitest.beforeAll(() => setup.start(limit).catch(failRows), NO_TIMEOUT);
      vitest.afterAll(() => setup.stop(limit), NO_TIMEOUT);
    });
    outer.moveTasks(rows.length, block);

    async function failRows(error: unknown): Promise<void> {
      const tasks = tasksIn(block.suite!);
      for (const test of tasks.filter(({ type }) => type === 'test')) {
        errors.set(test, error);
        // This is not the failure that `.fails` expects, and a retry would not mend it.
        expectNoRecovery(test);
      }
      // The rows' own hooks count on the set-up.
      const removeHooks = await hookRemover(vitest);
      for (const task of tasks) if (task.type === 'suite') removeHooks(task);
    }
  }
}

/** The suite's timeout, or that of a hook if it is longer. To Vitest, 0 means none. */
function limitOf({ timeout = hookTimeout() }: OpenSuite): SetupLimit {
  return {
    timeout: Math.max(...[hookTimeout(), timeout].map((each) => (each > 0 ? each : Infinity))),
    timers,
  };
}
