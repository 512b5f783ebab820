import { CoverminError } from '@covermin/core';
import type { RowCase, RunnerHost } from '@covermin/core/internal';
import { askForFixtures, OpenSuite, snapshotsOf } from '@covermin/core/runner/internals/vitest';
import { VITEST_COMMAND } from '@covermin/core/runner/runner-commands';
import {
  beforeEach,
  describe,
  expect,
  inject,
  test,
  type RunnerTask,
  type RunnerTestSuite,
  type TestContext,
  type TestOptions,
} from 'vitest';
import type { Platform } from './platform.js';
import { resultsOf } from './vitest-results.js';
import { defineSetups } from './vitest-setups.js';

type Body = (values: object, context: object) => void | Promise<void>;
type Arguments = [body: Body, options?: number | TestOptions] | [options: TestOptions, body: Body];

/** `describe.combinatorial`. The chain's modifiers go on the outer suite, and the rows inherit them. */
export function defineSuites(
  platform: Platform,
  chain: typeof describe,
  name: string,
  model: unknown,
  ...rest: Arguments
): void {
  const [body, options] = bodyFirst(rest);
  register(platform, chain, name, model, body, options, (row) => {
    (row.skip ? describe.skip : describe)(row.title, () => body(row.values(), row.info));
  });
}

/** `test.combinatorial`. The chain's modifiers and fixtures go on each test. */
export function defineTests(
  platform: Platform,
  chain: typeof test,
  name: string,
  model: unknown,
  ...rest: Arguments
): void {
  const [body, options] = bodyFirst(rest);
  const { contextParameter, takesDone } = platform.loadCore();
  if (takesDone(body)) {
    throw new CoverminError(
      'INVALID_MODEL',
      `${name}: The body's second argument is the test context, as Vitest has no done callback. Return a promise instead.`,
    );
  }
  let parameter: string;
  register(platform, describe, name, model, body, options, (row) => {
    const run = (context: TestContext): void | Promise<void> => {
      // A fixture of the same name keeps its place.
      for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(row.info))) {
        if (!(key in context)) Object.defineProperty(context, key, property);
      }
      return body(row.values(), context);
    };
    askForFixtures(run, () => (parameter ??= contextParameter(String(body))));
    (row.skip ? test.skip : chain)(row.title, run);
  });
}

/** As in `test`, the options may stand before the body or after it. */
function bodyFirst([first, second]: Arguments): [body: Body, options?: number | TestOptions] {
  return (typeof second === 'function' ? [second, first] : [first, second]) as [Body, TestOptions];
}

function register(
  platform: Platform,
  openSuite: typeof describe,
  name: string,
  model: unknown,
  body: Body,
  options: number | TestOptions | undefined,
  defineRow: RunnerHost['defineRow'],
): void {
  const { registerSuite } = platform.loadCore();

  // The suite is opened first, since only it can tell where we are. Vitest calls its body after this call returns.
  let defineRows: (() => void | Promise<void>) | undefined;
  const inherited = typeof options === 'number' ? { timeout: options } : (options ?? {});
  const suite = new OpenSuite(openSuite(name, inherited, () => defineRows?.()));
  const { file } = suite;
  const watched = (file.meta.coverminFiles ??= []);
  const tasks = new Map<RowCase, RunnerTask>();

  const host: RunnerHost = {
    testFile: file.filepath,
    suitePath: namesAround(suite.task),
    collection: file,
    command: VITEST_COMMAND,
    project: file.projectName || undefined,
    options: inject('covermin:options'),
    defineSuite: (_name, define) => void (defineRows = define),
    defineRow(row) {
      defineRow(row);
      suite.locate(suite.lastTask);
      tasks.set(row, suite.lastTask);
    },
    defineSetups: (setups) => defineSetups(suite, setups),
    // Vitest hands out the snapshots only once a test has started.
    beforeRows(listener) {
      let isCalled = false;
      beforeEach(() => {
        if (!isCalled) listener();
        isCalled = true;
      });
    },
    snapshots: () => ({
      ...snapshotsOf(expect.getState()),
      prefix: `${[...host.suitePath, name].join(' > ')} > `,
    }),
    ...resultsOf(suite, tasks, platform.print),
    print: platform.print,
    watch: (files) => void watched.push(...files.filter((path) => !watched.includes(path))),
  };
  registerSuite(host, name, model, body);
}

function namesAround({ suite: parent }: RunnerTestSuite): string[] {
  return parent?.name && parent !== parent.file ? [...namesAround(parent), parent.name] : [];
}
