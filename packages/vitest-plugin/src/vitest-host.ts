import { CoverminError } from '@covermin/core';
import type { RowCase, RunnerHost, SnapshotState } from '@covermin/core/internal';
import {
  beforeEach,
  describe,
  expect,
  inject,
  test,
  type RunnerTask,
  type RunnerTestFile,
  type RunnerTestSuite,
  type SuiteCollector,
  type TestContext,
  type TestOptions,
} from 'vitest';
import { COMMAND, type Platform } from './platform.js';
import { concludeAfterRows } from './vitest-results.js';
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
  let signature: string;
  register(platform, describe, name, model, body, options, (row) => {
    const run = (context: TestContext): void | Promise<void> => {
      // A fixture of the same name keeps its place.
      for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(row.info))) {
        if (!(key in context)) Object.defineProperty(context, key, property);
      }
      return body(row.values(), context);
    };
    run.toString = () => (signature ??= `(${contextParameter(String(body))}) => {}`);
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
  const collector = openSuite(name, inherited, () => defineRows?.());
  const suite = collector.suite!;
  const file = suite.file ?? fileInVitest3();
  const watched = (file.meta.coverminFiles ??= []);
  const tasks = new Map<RowCase, RunnerTask>();

  const host: RunnerHost = {
    testFile: file.filepath,
    suitePath: namesAround(suite),
    collection: file,
    command: COMMAND,
    project: file.projectName || undefined,
    options: inject('covermin:options'),
    defineSuite: (_name, define) => void (defineRows = define),
    defineRow(row) {
      defineRow(row);
      const task = lastTaskOf(collector);
      // The test file is no longer on the stack, where Vitest looks for a location.
      if (suite.location) task.location = { ...suite.location };
      tasks.set(row, task);
    },
    defineSetups: (setups) => defineSetups(collector, setups),
    withSnapshots(use) {
      // Vitest hands out the state only once a test has started.
      let state: SnapshotState | undefined;
      const prefix = `${[...host.suitePath, name].join(' > ')} > `;
      beforeEach(() => {
        if (state) return;
        state = expect.getState().snapshotState as unknown as SnapshotState;
        use(state, prefix);
      });
    },
    afterRows: (conclude) => concludeAfterRows(host, tasks, conclude),
    print: platform.print,
    watch: (files) => void watched.push(...files.filter((path) => !watched.includes(path))),
  };
  registerSuite(host, name, model, body);
}

type TestFile = Pick<RunnerTestFile, 'filepath' | 'meta' | 'projectName'>;

let standIn: TestFile | undefined;

/** Vitest 3 tells a suite its file only afterwards. In a browser it gives no more than the path. */
function fileInVitest3(): TestFile {
  const { current, filepath } = Reflect.get(globalThis, '__vitest_worker__');
  if (!('__vitest_browser__' in globalThis)) return current;
  if (!standIn || standIn.filepath !== filepath) standIn = { filepath, meta: {}, projectName: undefined };
  return standIn;
}

function namesAround({ suite: parent }: RunnerTestSuite): string[] {
  return parent?.name && parent !== parent.file ? [...namesAround(parent), parent.name] : [];
}

function lastTaskOf({ tasks }: SuiteCollector): RunnerTask {
  const last = tasks.at(-1)!;
  return last.type === 'collector' ? last.suite! : last;
}
