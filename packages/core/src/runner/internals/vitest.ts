// All that covermin uses of Vitest beyond its documented API, for the plugin and for `cases`. Each use checks that its
// hook is still there. This file imports only types from Vitest, as the core has to load without it.
import type { RunnerTask, RunnerTestFile, RunnerTestSuite, SuiteCollector, TestError } from 'vitest';
import type { BrowserCommand, TestProject, Vitest } from 'vitest/node';
import { installedVersion } from '../../support/node/installed-version.js';
import type { Outcome } from '../diagnosis/outcome.js';
import type { FileSnapshots } from '../runner-host.js';
import { lostHookOf } from './lost-hook.js';
import { snapshotsIn } from './snapshot-state.js';

/** Only in a browser does the version have to come from the plugin. */
const lostHook = lostHookOf('Vitest', () => installedVersion('vitest') ?? provided('covermin:vitest'));

// Where the tests run

type TestFile = Pick<RunnerTestFile, 'filepath' | 'meta' | 'projectName'>;

interface WorkerState {
  current?: { file?: TestFile };
  filepath?: string;
  config?: { hookTimeout?: number; root?: string };
  providedContext?: Record<string, unknown>;
}

function worker(): WorkerState {
  return Reflect.get(globalThis, '__vitest_worker__') ?? {};
}

export function isInBrowser(): boolean {
  return '__vitest_browser__' in globalThis;
}

/** `inject`, for code that cannot import Vitest. */
export function provided<Value>(key: string): Value | undefined {
  return worker().providedContext?.[key] as Value | undefined;
}

/** The test file that Vitest is collecting in Node, if it is. */
export function currentFile(): TestFile | undefined {
  return worker().current?.file;
}

export function hookTimeout(): number {
  const timeout = worker().config?.hookTimeout;
  if (timeout === undefined) throw lostHook("the worker's config", 'run set-ups');
  return timeout;
}

export function projectRoot(): string {
  const root = worker().config?.root;
  if (root === undefined) throw lostHook("the worker's config", 'import a model in a browser');
  return root;
}

/** Vitest's own `commands` does just this, but each version exports it from another package. */
export async function callNode(command: string, text: string): Promise<string> {
  const commands = Reflect.get(globalThis, '__vitest_browser_runner__')?.commands;
  if (!commands?.triggerCommand) throw lostHook("the page's commands", 'reach Node from a browser');
  return commands.triggerCommand(command, [text]).catch((error: Error) => {
    // Vitest names a command that it does not know.
    throw error.message?.includes(command)
      ? lostHook("a project's commands", 'reach Node from a browser')
      : error;
  });
}

export function snapshotsOf(expectState: object): FileSnapshots {
  return snapshotsIn(expectState, lostHook);
}

// Chains

/** Any link of a chain such as `test.concurrent.only`. Each new link copies the members of the first one's `fn`. */
interface Chain {
  fn?: object;
  skip: object;
}

/**
 * Gives a chain and all of its links these members, or else says that it cannot. This runs before every test file, so it
 * never throws: the error waits on every function, for a file that calls `.combinatorial`.
 */
export function addToChain(root: object, members: { combinatorial: unknown }): void {
  const chain = root as Chain;
  const add = (holder: object): boolean =>
    Object.entries(members).every(([name, member]) => Reflect.set(holder, name, member));
  if (chain.fn && add(chain.fn) && Object.hasOwn(chain.skip, 'combinatorial') && add(chain)) return;
  Object.defineProperty(Function.prototype, 'combinatorial', {
    configurable: true,
    writable: true,
    value() {
      throw lostHook('the chains of describe and test', 'add .combinatorial');
    },
  });
}

/** Vitest learns which fixtures a test needs from the text of its first parameter. */
export function askForFixtures(run: object, parameter: () => string): void {
  run.toString = () => `(${parameter()}) => {}`;
}

// Collecting

/** A `describe` that is still being filled, by way of the collector that it returned. */
export class OpenSuite {
  readonly task: RunnerTestSuite;
  readonly file: TestFile;

  constructor(private readonly collector: SuiteCollector) {
    const file = collector?.suite && (collector.suite.file ?? fileInVitest3());
    if (!file || !Array.isArray(collector.tasks) || !collector.collect)
      throw lostHook('what describe returns', 'define a suite');
    this.task = collector.suite!;
    this.file = file;
  }

  get timeout(): number | undefined {
    return this.collector.options?.timeout;
  }

  /** The test or `describe` that was defined last. */
  get lastTask(): RunnerTask {
    const last = this.collector.tasks.at(-1);
    if (!last) throw lostHook("a collector's tasks", 'define a suite');
    return last.type === 'collector' ? last.suite! : last;
  }

  /** Moves the first tasks of this suite into a block within it. They go on naming this suite as their parent. */
  moveTasks(count: number, block: SuiteCollector): void {
    block.tasks.push(...this.collector.tasks.splice(0, count));
    this.locate(block.suite!);
  }

  /** The test file is no longer on the stack, where Vitest looks for a location. */
  locate(task: RunnerTask): void {
    if (this.task.location) task.location = { ...this.task.location };
  }

  /** Has `listener` called once all within the suite is defined, and before any filter marks tests as skipped. */
  afterCollecting(listener: () => void): void {
    const { collector } = this;
    const { collect } = collector;
    collector.collect = async (file) => {
      const suite = await collect.call(collector, file);
      listener();
      return suite;
    };
  }
}

/** For a suite whose rows have run, although it was never told that they had been collected. */
export const lostCollecting = (): Error =>
  lostHook('how a suite is collected', 'tell which rows failed or were skipped');

let standIn: TestFile | undefined;

/** Vitest 3 tells a suite its file only afterwards. In a browser it gives no more than the path. */
function fileInVitest3(): TestFile | undefined {
  const { filepath } = worker();
  if (!isInBrowser() || filepath === undefined) return currentFile();
  if (standIn?.filepath !== filepath) standIn = { filepath, meta: {}, projectName: undefined };
  return standIn;
}

export function tasksIn({ tasks }: RunnerTestSuite): RunnerTask[] {
  return tasks.flatMap((task) => (task.type === 'suite' ? [task, ...tasksIn(task)] : [task]));
}

// Running

const STATES = [undefined, 'pass', 'fail', 'skip', 'todo', 'run', 'only', 'queued'];

/** One for each test in a task. `marked` has what the suite's body has marked to be skipped. */
export function outcomesOf(task: RunnerTask, marked: Set<RunnerTask>): Outcome[] {
  const { state, errors, retryCount } = task.result ?? {};
  if (!STATES.includes(state)) throw lostHook("a task's result", 'tell which rows failed or were skipped');
  if (marked.has(task)) return ['declined'];
  // A suite has errors of its own only when one of its hooks failed.
  if (task.type === 'suite')
    return errors?.length ? ['failed'] : task.tasks.flatMap((each) => outcomesOf(each, marked));
  if (state === 'pass') return [retryCount && !task.fails ? 'flaky' : 'passed'];
  if (state === 'fail') return ['failed'];
  // Only `context.skip()` leaves a result pending.
  return [Reflect.get(task.result ?? {}, 'pending') ? 'declined' : 'skipped'];
}

/** Lets a test fail once and for good, whatever `.fails` and `retry` ask for. */
export function expectNoRecovery(test: RunnerTask): void {
  Object.assign(test, { fails: false, retry: 0, repeats: 0 });
}

/** `vitest` is that module. Before 4.1 the hooks are in an entry that later versions lack, and Vite must not see its name. */
export async function hookRemover(vitest: object): Promise<(suite: RunnerTestSuite) => void> {
  const olderEntry = isInBrowser() ? '/@id/vitest/suite' : 'vitest/suite';
  const hooksOf: ((suite: RunnerTestSuite) => Record<string, unknown[]>) | undefined =
    Reflect.get(vitest, 'TestRunner')?.getSuiteHooks ??
    (await import(/* @vite-ignore */ olderEntry).catch(() => undefined))?.getHooks;
  if (!hooksOf) throw lostHook("a suite's hooks", 'stop the rows of a set-up that failed');
  return (suite) => Object.values(hooksOf(suite)).forEach((hooks) => (hooks.length = 0));
}

// In Vitest's own process

interface Errors {
  errors?: TestError[];
}

/** Gives a failed task a further error. Vitest 5 prints those of each attempt. */
export function addError(failure: RunnerTask, error: TestError): void {
  const result: Errors & { attempts?: Errors[] } = failure.result!;
  const lastAttempt = result.attempts?.findLast(({ errors }) => errors?.length);
  for (const each of [result, lastAttempt]) if (each?.errors) each.errors = [...each.errors, error];
}

/** The test files of the run so far, with their tasks. Unset if Vitest no longer tells, and suites then print their own findings. */
export function filesOfRun({ state }: Vitest): RunnerTestFile[] | undefined {
  return state?.getFiles?.();
}

/** Has watch mode treat a test file as if it had been saved. */
export function rerun(vitest: Vitest, testFile: string): void {
  if (vitest.version.startsWith('3.')) vitest.vite.watcher.emit('change', testFile);
  else if (vitest.watcher?.onFileChange) vitest.watcher.onFileChange(testFile);
  else throw lostHook('its watcher', 'rerun the tests of an edited model');
}

/**
 * Adds to the files that `related` was given, or that `--changed` finds. Vitest has no hook between finding them and
 * picking its tests, but it stores them in its config. Gives a check to make at the end of the run.
 */
export function addToRelatedFiles({ config }: Vitest, more: (files: string[]) => string[]): () => void {
  // Each project adds its own, after those before it.
  const earlier = Object.getOwnPropertyDescriptor(config, 'related');
  let given = config.related;
  let all: string[] | undefined;
  let wasRead = false;
  Reflect.defineProperty(config, 'related', {
    configurable: true,
    enumerable: true,
    get() {
      wasRead ||= given !== undefined;
      return (all ??= given && [...new Set([...given, ...more(given)])]);
    },
    set(files: string[] | undefined) {
      earlier?.set?.(files);
      [given, all] = [earlier?.get ? earlier.get() : files, undefined];
    },
  });
  return () => {
    if (!wasRead) throw lostHook('its list of changed files', 'pick the tests of an edited model');
  };
}

/** Gives a browser project commands, once its config has been read. */
export function addBrowserCommands(
  instance: TestProject,
  commands: Record<string, BrowserCommand<[unknown]>>,
): void {
  // Vitest 5 has made its table of commands by now.
  if (instance.browser?.registerCommand) {
    for (const [name, command] of Object.entries(commands))
      instance.browser.registerCommand(name as never, command as never);
  } else {
    // Earlier versions will read them from the project that lists the browsers, which has no public name.
    const { browser } = ((Reflect.get(instance, '_parent') ?? instance) as TestProject).config;
    browser.commands = { ...browser.commands, ...commands };
  }
}
