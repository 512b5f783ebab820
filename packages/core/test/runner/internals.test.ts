// The hooks that no renaming can take from a real runner. test/runners/lost-hooks.test.ts has the others.
import { afterEach, expect, it, vi } from 'vitest';
import * as jest from '../../src/runner/internals/jest.js';
import * as vitest from '../../src/runner/internals/vitest.js';

const STATE = Symbol('JEST_STATE_SYMBOL');
const withCircus = (step) => () => {
  globalThis[STATE] = { rootDescribeBlock: {}, currentDescribeBlock: { children: [{ type: 'other' }] } };
  return step();
};
const inPage = (commands) => () => {
  vi.stubGlobal('__vitest_browser_runner__', { commands });
  return vitest.callNode('ask', '');
};
const collector = { suite: { file: {} }, tasks: [], collect() {} };

afterEach(() => {
  delete globalThis[STATE];
  vi.unstubAllGlobals();
});

it.each([
  ['Vitest', "a collector's tasks", () => new vitest.OpenSuite(collector).lastTask],
  ['Vitest', 'what describe returns', () => new vitest.OpenSuite(undefined)],
  ['Vitest', "a task's result", () => vitest.outcomesOf({ result: { state: 'passed' } }, new Set())],
  ['Vitest', "a suite's hooks", () => vitest.hookRemover({ TestRunner: { getSuiteHooks: false } })],
  ['Vitest', "the page's commands", inPage({})],
  ['Vitest', "a project's commands", inPage({ triggerCommand: () => Promise.reject(new Error('No ask')) })],
  ['Jest', "a block's children", withCircus(jest.lastEntry)],
  ['Jest', 'the timeout of jest-circus', withCircus(jest.testTimeout)],
])('%s without %s gets a message that names both versions', async (runner, hook, step) => {
  const { message } = await Promise.resolve()
    .then(step)
    .catch((error) => error);
  expect(message).toMatch(
    new RegExp(`^covermin \\d[\\d.]+ cannot .* in ${runner} \\d[\\d.]+, .*\\(${hook}\\)`),
  );
});
