import { CoverminError } from '@covermin/core';
import type { Outcome, RowCase, RunnerHost } from '@covermin/core/internal';
import { afterAll, describe, expect, jest, test } from '@jest/globals';
import type { Circus, Global } from '@jest/types';
import { type Findings, FINDINGS } from './findings.js';
import { defineSetups, type Entry } from './jest-setups.js';

/** Whatever a body returns goes to Jest, which checks it. */
type Body = (values: object, info: object) => never;
type Combinatorial = (name: string, model: unknown, body: Body, timeout?: number) => void;

let core: typeof import('@covermin/core/internal') | undefined;

/** `describe.combinatorial`. The chain's modifier goes on the outer suite, and the rows inherit it. */
export function suitesOn(chain: Global.DescribeBase): Combinatorial {
  return (name, model, body, timeout) =>
    register(chain, name, model, body, timeout, (row) => {
      (row.skip ? describe.skip : describe)(row.title, () => body(row.values(), row.info));
      if (timeout !== undefined) inheritTimeout(lastEntry(), timeout);
    });
}

/** `test.combinatorial`. The chain's modifiers go on each test. */
export function testsOn(chain: (title: string, run: never, timeout?: number) => void): Combinatorial {
  return function combinatorial(name, model, body, timeout) {
    const takesDone = loadCore().takesDone(body);
    register(describe, name, model, body, timeout, (row) => {
      // Jest waits for the callback only if the function declares it.
      const run: Global.TestFn = takesDone
        ? (done) =>
            body(row.values(), Object.defineProperties(done, Object.getOwnPropertyDescriptors(row.info)))
        : () => body(row.values(), row.info);
      (row.skip ? test.skip : chain)(row.title, run as never, timeout);
      // Jest takes a test's location, and the stack of a timeout, from the top of this error.
      Error.captureStackTrace((lastEntry() as Circus.TestEntry).asyncError, combinatorial);
    });
  };
}

function register(
  openSuite: Global.DescribeBase,
  name: string,
  model: unknown,
  body: Body,
  timeout: number | undefined,
  defineRow: RunnerHost['defineRow'],
): void {
  const { currentDescribeBlock, rootDescribeBlock } = circusState();
  const entries = new Map<RowCase, Entry>();

  const host: RunnerHost = {
    testFile: expect.getState().testPath!,
    suitePath: namesOf(currentDescribeBlock),
    collection: rootDescribeBlock,
    command: { runFile: 'npx jest --runTestsByPath', filterFlag: '-t' },
    defineSuite: (title, defineRows) => openSuite(title, () => void defineRows()),
    defineRow(row) {
      defineRow(row);
      entries.set(row, lastEntry());
    },
    defineSetups: (setups) => defineSetups(circusState(), setups, timeout),
    withSnapshots: (use) =>
      use(Reflect.get(expect.getState(), 'snapshotState'), `${[...host.suitePath, name].join(' ')} `),
    afterRows: (conclude) =>
      afterAll(() => {
        const messages = conclude((row) => outcomesOf(entries.get(row)!));
        handOver(host, messages.join('\n'), [...entries.values()].flatMap(failedTestsIn));
      }),
    print: (message) => void process.stderr.write(`${message}\n`),
  };
  loadCore().registerSuite(host, name, model, body);
}

function loadCore(): NonNullable<typeof core> {
  return (core ??= jest.requireActual<NonNullable<typeof core>>(require.resolve('@covermin/core/internal')));
}

/** Jest's own `describe` takes no timeout. As in Vitest, it goes to each test that has none. */
function inheritTimeout(entry: Entry, timeout: number): void {
  if (entry.type === 'test') entry.timeout ??= timeout;
  else for (const child of entry.children) inheritTimeout(child, timeout);
}

function namesOf({ parent, name }: Circus.DescribeBlock): string[] {
  return parent ? [...namesOf(parent), name] : [];
}

function lastEntry(): Entry {
  return circusState().currentDescribeBlock.children.at(-1)!;
}

function outcomesOf(entry: Entry): Outcome[] {
  if (entry.type === 'describeBlock') {
    return entry.hooks.some(hasFailed) ? ['failed'] : entry.children.flatMap(outcomesOf);
  }
  if (entry.status !== 'done') return ['skipped'];
  return [entry.errors.length > 0 ? 'failed' : entry.invocations > 1 ? 'flaky' : 'passed'];
}

function failedTestsIn(entry: Entry): Circus.TestEntry[] {
  if (entry.type === 'describeBlock') return entry.children.flatMap(failedTestsIn);
  return outcomesOf(entry).includes('failed') ? [entry] : [];
}

/** Leaves a suite's findings for the preset's test runner. Without that they follow the suite's last failure. */
function handOver(host: RunnerHost, text: string, failed: Circus.TestEntry[]): void {
  const bySuite: Map<object, Findings> | undefined = Reflect.get(globalThis, FINDINGS);
  // A `describe` that Jest retries concludes again.
  bySuite?.delete(host);
  if (!text) return;
  const test = failed.at(bySuite ? 0 : -1);
  if (!test) return bySuite ? void bySuite.set(host, { text }) : host.print(text);

  // GitHub's reporter places an error at the top of its stack.
  const [place = ''] = /\n\s+at .*/.exec(test.asyncError.stack) ?? [];
  const error = { message: text, stack: text + place };
  if (bySuite) bySuite.set(host, { text, failure: { names: [...namesOf(test.parent), test.name], error } });
  else test.errors.push(error);
}

/** Jest charges a failed `afterAll` to the file and to no test, as a pair of the error and the hook's own. */
function hasFailed({ asyncError }: Circus.Hook): boolean {
  return circusState().unhandledErrors.some((error) => Array.isArray(error) && error[1] === asyncError);
}

/** The live state of Jest's test runner, which has no public way to the current `describe` or to results. */
function circusState(): Circus.State {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    (symbol) => symbol.description === 'JEST_STATE_SYMBOL',
  );
  if (key) return Reflect.get(globalThis, key);
  throw new CoverminError(
    'INVALID_CONFIG',
    ".combinatorial needs jest-circus, Jest's default test runner. Remove testRunner from the Jest config.",
  );
}
