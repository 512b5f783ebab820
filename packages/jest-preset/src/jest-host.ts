import type { OutcomesOf, RowCase, RunnerHost } from '@covermin/core/internal';
import * as circus from '@covermin/core/runner/internals/jest';
import { JEST_COMMAND } from '@covermin/core/runner/runner-commands';
import { afterAll, describe, expect, jest, test } from '@jest/globals';
import type { Global } from '@jest/types';
import { type Findings, FINDINGS } from './findings.js';
import { defineSetups } from './jest-setups.js';

/** Whatever a body returns goes to Jest, which checks it. */
type Body = (values: object, info: object) => never;
type Combinatorial = (name: string, model: unknown, body: Body, timeout?: number) => void;

let core: typeof import('@covermin/core/internal') | undefined;

/** `describe.combinatorial`. The chain's modifier goes on the outer suite, and the rows inherit it. */
export function suitesOn(chain: Global.DescribeBase): Combinatorial {
  return (name, model, body, timeout) =>
    register(chain, name, model, body, timeout, (row) => {
      (row.skip ? describe.skip : describe)(row.title, () => body(row.values(), row.info));
      if (timeout !== undefined) circus.inheritTimeout(circus.lastEntry(), timeout);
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
      circus.locateAtCallerOf(combinatorial);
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
  const entries = new Map<RowCase, circus.Entry>();
  const outcomesOf: OutcomesOf = (row) => circus.outcomesOf(entries.get(row)!);
  let onCollected: ((outcomesOf: OutcomesOf) => void) | undefined;

  const host: RunnerHost = {
    ...circus.currentPlace(),
    testFile: expect.getState().testPath!,
    command: JEST_COMMAND,
    defineSuite(title, defineRows) {
      openSuite(title, () => void defineRows());
      onCollected?.(outcomesOf);
    },
    defineRow(row) {
      defineRow(row);
      entries.set(row, circus.lastEntry());
    },
    defineSetups: (setups) => defineSetups(setups, timeout),
    snapshots: () => ({
      ...circus.snapshotsOf(expect.getState()),
      prefix: `${[...host.suitePath, name].join(' ')} `,
    }),
    afterCollecting: (listener) => void (onCollected = listener),
    beforeRows: (listener) => listener(),
    afterRows: (conclude) =>
      afterAll(() => handOver(host, conclude(outcomesOf).join('\n'), [...entries.values()])),
    print: (message) => void process.stderr.write(`${message}\n`),
  };
  loadCore().registerSuite(host, name, model, body);
}

function loadCore(): NonNullable<typeof core> {
  return (core ??= jest.requireActual<NonNullable<typeof core>>(require.resolve('@covermin/core/internal')));
}

/** Leaves a suite's findings for the preset's test runner. Without that they follow the suite's last failure. */
function handOver(host: RunnerHost, text: string, rows: circus.Entry[]): void {
  const bySuite: Map<object, Findings> | undefined = Reflect.get(globalThis, FINDINGS);
  // A `describe` that Jest retries concludes again.
  bySuite?.delete(host);
  if (!text) return;
  const test = rows.flatMap(circus.failedTestsIn).at(bySuite ? 0 : -1);
  if (!test) return bySuite ? void bySuite.set(host, { text }) : host.print(text);

  // GitHub's reporter places an error at the top of its stack.
  const error = { message: text, stack: text + circus.frameOf(test) };
  if (bySuite) bySuite.set(host, { text, failure: { names: circus.namesOf(test), error } });
  else circus.addError(test, error);
}
