import type { SetupLimit, SetupRows } from '@covermin/core/internal';
import * as vitest from 'vitest';
import type { RunnerTask, RunnerTestSuite, SuiteCollector } from 'vitest';
import { tasksIn } from './findings.js';

type HooksOf = (suite: RunnerTestSuite) => object;

/** Taken before any test file can fake them. */
const timers = { setTimeout, clearTimeout };
/** For our hooks, since a set-up keeps its own time. */
const NO_TIMEOUT = 0;

/**
 * Moves each set-up's rows into a `describe` that starts and stops it, so that Vitest's own filters, retries and
 * shuffling do the rest. A row still names the outer suite as its parent, and so keeps its full name and its snapshots.
 */
export function defineSetups(outer: SuiteCollector, setups: SetupRows[]): void {
  const limit = limitOf(outer);
  const defined = outer.tasks.splice(0);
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
    block.tasks.push(...defined.splice(0, rows.length));
    if (outer.suite!.location) block.suite!.location = { ...outer.suite!.location };

    async function failRows(error: unknown): Promise<void> {
      const hooksOf = await findHooksOf();
      for (const task of tasksIn(block.suite!)) {
        if (task.type === 'suite') {
          // The row's own hooks count on the set-up.
          for (const hooks of Object.values(hooksOf(task))) hooks.length = 0;
        } else {
          errors.set(task, error);
          // This is not the failure that `.fails` expects, and a retry would not mend it.
          Object.assign(task, { fails: false, retry: 0, repeats: 0 });
        }
      }
    }
  }
}

/** The suite's timeout, or that of a hook if it is longer. To Vitest, 0 means none. */
function limitOf({ options }: SuiteCollector): SetupLimit {
  const { hookTimeout } = Reflect.get(globalThis, '__vitest_worker__').config;
  const timeouts: number[] = [hookTimeout, options?.timeout ?? hookTimeout];
  return { timeout: Math.max(...timeouts.map((each) => (each > 0 ? each : Infinity))), timers };
}

/** Before Vitest 4.1 it is in an entry that later versions lack, so Vite must not see that entry's name in an import. */
async function findHooksOf(): Promise<HooksOf> {
  const olderEntry = '__vitest_browser__' in globalThis ? '/@id/vitest/suite' : 'vitest/suite';
  const runner: typeof vitest.TestRunner | undefined = Reflect.get(vitest, 'TestRunner');
  return runner?.getSuiteHooks ?? (await import(/* @vite-ignore */ olderEntry)).getHooks;
}
