// All that covermin uses of Jest beyond its documented API, for the preset and for `cases`. Each use checks that its
// hook is still there. This file imports only types from Jest, as the core has to load without it.
import { createRequire } from 'node:module';
import type { Circus } from '@jest/types';
import { CoverminError } from '../../support/covermin-error.js';
import { installedVersion } from '../../support/node/installed-version.js';
import type { Outcome } from '../diagnosis/outcome.js';
import type { FileSnapshots } from '../runner-host.js';
import { lostHookOf } from './lost-hook.js';
import { snapshotsIn } from './snapshot-state.js';

const lostHook = lostHookOf('Jest', () => installedVersion('jest'));

// In a test file's sandbox

export type Entry = Circus.DescribeBlock | Circus.TestEntry;

function globalNamed(description: string): ReturnType<typeof Reflect.get> {
  const key = Object.getOwnPropertySymbols(globalThis).find((each) => each.description === description);
  return key && Reflect.get(globalThis, key);
}

/** The test file that Jest is collecting, if it is. These two globals are there even if `expect` and `test` are not. */
export function currentFile(): { testFile?: string; collection: object } | undefined {
  const collection: object | undefined = globalNamed('JEST_STATE_SYMBOL')?.rootDescribeBlock;
  return collection && { testFile: globalNamed('$$jest-matchers-object')?.state?.testPath, collection };
}

/** The live state of jest-circus, which has no public way to the current `describe` or to results. */
function circusState(): Circus.State {
  const state: Circus.State | undefined = globalNamed('JEST_STATE_SYMBOL');
  if (Array.isArray(state?.currentDescribeBlock?.children) && state.rootDescribeBlock) return state;
  if (!('jasmine' in globalThis)) throw lostHook('the state of jest-circus', 'define a suite');
  throw new CoverminError(
    'INVALID_CONFIG',
    ".combinatorial needs jest-circus, Jest's default test runner. Remove testRunner from the Jest config.",
  );
}

/** The names of the `describe` blocks that are being defined, and the file's own block around them all. */
export function currentPlace(): { suitePath: string[]; collection: object } {
  const { currentDescribeBlock, rootDescribeBlock } = circusState();
  return { suitePath: namesOf(currentDescribeBlock), collection: rootDescribeBlock };
}

export function namesOf({ parent, name }: Entry): string[] {
  return parent ? [...namesOf(parent), name] : [];
}

/** The test or `describe` that was defined last. */
export function lastEntry(): Entry {
  const entry = circusState().currentDescribeBlock.children.at(-1);
  if (entry?.type === 'test' || Array.isArray(entry?.children)) return entry;
  throw lostHook("a block's children", 'define a suite');
}

/** An entry and all within it. */
function entriesIn(entry: Entry): Entry[] {
  return entry.type === 'test' ? [entry] : [entry, ...entry.children.flatMap(entriesIn)];
}

function testsIn(entry: Entry): Circus.TestEntry[] {
  return entriesIn(entry).filter((each) => each.type === 'test');
}

/** Jest's own `describe` takes no timeout. As in Vitest, it goes to each test that has none. */
export function inheritTimeout(entry: Entry, timeout: number): void {
  for (const test of testsIn(entry)) test.timeout ??= timeout;
}

/** Jest takes a test's location, and the stack of a timeout, from the top of an error. Makes that the caller of `entry`. */
export function locateAtCallerOf(entry: (...args: never[]) => unknown): void {
  const { asyncError } = lastEntry() as Circus.TestEntry;
  if (asyncError) Error.captureStackTrace(asyncError, entry);
}

/** A test's place, as the first frame of a stack. */
export function frameOf({ asyncError }: Circus.TestEntry): string {
  return /\n\s+at .*/.exec(asyncError?.stack)?.[0] ?? '';
}

export function failedTestsIn(entry: Entry): Circus.TestEntry[] {
  return testsIn(entry).filter(({ status, errors }) => status === 'done' && errors?.length > 0);
}

export function addError(test: Circus.TestEntry, error: object): void {
  test.errors.push(error);
}

const STATUSES: unknown[] = [null, 'done', 'skip', 'todo'];
const isMarked = ({ mode }: Entry): boolean => mode === 'skip' || mode === 'todo';

/** One for each test in a row. Only what its body has marked to be skipped is declined, and not the row itself. */
export function outcomesOf(row: Entry): Outcome[] {
  if (row.type === 'describeBlock') {
    if (isMarked(row)) return ['skipped'];
    if (row.hooks.some(hasFailed)) return ['failed'];
    return row.children.flatMap((child) => (isMarked(child) ? ['declined'] : outcomesOf(child)));
  }
  if (!STATUSES.includes(row.status) || !Array.isArray(row.errors))
    throw lostHook("a test's status", 'tell which rows failed or were skipped');
  if (row.status !== 'done') return ['skipped'];
  return [row.errors.length > 0 ? 'failed' : row.invocations > 1 ? 'flaky' : 'passed'];
}

/** Jest charges a failed `afterAll` to the file and to no test, as a pair of the error and the hook's own. */
function hasFailed({ asyncError }: Circus.Hook): boolean {
  return circusState().unhandledErrors?.some((error) => Array.isArray(error) && error[1] === asyncError);
}

export function snapshotsOf(expectState: object): FileSnapshots {
  return snapshotsIn(expectState, lostHook);
}

// Set-ups

/** `jest.setTimeout` shows here only once the run has started. */
export function testTimeout(): number {
  const timeout = circusState().testTimeout;
  if (timeout === undefined) throw lostHook('the timeout of jest-circus', 'run set-ups');
  return timeout;
}

/** Moves the first entries of the block around into the current one. They go on naming that block as their parent. */
export function adoptEntries(count: number): Entry[] {
  const block = circusState().currentDescribeBlock;
  const moved = block.parent!.children.splice(0, count);
  block.children.push(...moved);
  return moved;
}

/** The tests in an entry, but for those that are marked as skipped or to do. */
export function testsToRun(entry: Entry): Circus.TestEntry[] {
  if (isMarked(entry)) return [];
  return entry.type === 'test' ? [entry] : entry.children.flatMap(testsToRun);
}

export function removeHooks(entry: Entry): void {
  for (const each of entriesIn(entry)) if (each.type === 'describeBlock') each.hooks = [];
}

/** Jest gives the error of a `beforeAll` to skipped tests too, and would print it for each of them. */
export function excuseSkipped(entry: Entry): void {
  for (const test of testsIn(entry))
    if (STATUSES.includes(test.status) && test.status !== 'done') test.errors = [];
}

/** Jest 29 and 30.0 start all concurrent tests of a file at once, before any `beforeAll` in a `describe`. */
export function waitIfConcurrent(test: Circus.TestEntry, ready: () => Promise<void>): void {
  const run = test.fn as (this: unknown) => unknown;
  // Jest has to see that a test takes `done` or is a generator. Jest 29 can run neither concurrently.
  if (!test.concurrent || run.length > 0 || run.constructor.name === 'GeneratorFunction') return;
  test.fn = async function (this: unknown) {
    await ready();
    await run.call(this);
  };
}

// In Jest's own process

/** Jest calls its `testRunner` with its two configs, the environment and more, and gets a test file's result. */
type TestRunner = (...args: unknown[]) => Promise<unknown>;

/** Each step here is a declared dependency, as pnpm and Yarn demand. jest-config depends on jest-circus. */
function jestConfigPath(): string {
  return ['jest', '@jest/core', 'jest-config'].reduce(
    (from, name) => createRequire(from).resolve(name),
    import.meta.url,
  );
}

/** The runner that Jest would use without us. */
export function defaultRunner(): TestRunner {
  const fromConfig = createRequire(jestConfigPath());
  const runner = fromConfig(fromConfig(jestConfigPath()).defaults.testRunner);
  // Jest 29 exports the function itself.
  return runner.default ?? runner;
}

/** False if that runner cannot be had, or if a tool runs a Jest of its own and the one that covermin finds is another. */
export function canWrapRunner(): boolean {
  try {
    return jestConfigPath() in createRequire(import.meta.url).cache && typeof defaultRunner() === 'function';
  } catch {
    return false;
  }
}

interface SearchSource {
  _context?: { hasteFS?: { getAllFiles?(): string[] } };
  isTestFilePath?(path: string): boolean;
  findRelatedTests?(this: SearchSource, files: Set<string>, ...rest: unknown[]): unknown;
  filterPathsWin32?(this: SearchSource, paths: string[]): string[];
}

const TAUGHT = Symbol.for('covermin:related');
const CORE_OF_JEST = /[\\/]@jest[\\/]core[\\/]build[\\/]index\.js$/;

/**
 * Adds to the files whose tests Jest picks. `-o`, `onlyChanged`, `--changedSince`, `--findRelatedTests` and watch mode all
 * go through one method, and any other run never calls it. A `dependencyExtractor` would not do: Jest drops a changed
 * file whose extension is not that of a module.
 */
export function addToRelatedFiles(
  more: (files: string[], testFiles: string[]) => string[],
  warn: (error: Error) => void,
): void {
  const lost = (): void =>
    warn(lostHook('its search for related tests', 'pick the tests of an edited model'));
  // Linters and editors load a preset too, without any Jest.
  for (const [path, module] of Object.entries(createRequire(import.meta.url).cache)) {
    // Each project loads the preset anew.
    if (!CORE_OF_JEST.test(path) || TAUGHT in module!) continue;
    Object.assign(module!, { [TAUGHT]: true });
    const prototype: SearchSource = module!.exports.SearchSource?.prototype ?? {};
    const { findRelatedTests, filterPathsWin32 } = prototype;
    if (!findRelatedTests) return lost();
    prototype.findRelatedTests = function (files, ...rest) {
      const testFiles = this._context?.hasteFS?.getAllFiles?.().filter((file) => this.isTestFilePath?.(file));
      if (!testFiles || !this.isTestFilePath) lost();
      return findRelatedTests.call(this, new Set([...files, ...more([...files], testFiles ?? [])]), ...rest);
    };
    // On Windows, this drops each argument of `--findRelatedTests` that is no module.
    if (!filterPathsWin32) continue;
    prototype.filterPathsWin32 = function (paths) {
      return [...filterPathsWin32.call(this, paths), ...paths];
    };
  }
}
