import type { HostOptions, SuiteSite } from '../runner-host.js';
import { evaluationOf } from './evaluations.js';
import { playwrightSite } from './playwright-site.js';
import { type Caller, testFileOf } from './test-file.js';

/** What is read of the state that Vitest keeps in a global. */
interface VitestWorker {
  current?: { file: { filepath: string; projectName?: string; meta: { coverminFiles?: string[] } } };
  providedContext: { 'covermin:options'?: HostOptions };
}

/** Where `cases` was called. A runner that is recognised adds what it knows, and the stack tells the rest. */
export function loopSite(name: string, givenFile: unknown, caller: Caller | undefined): SuiteSite {
  const known = vitestSite() ?? jestSite() ?? playwrightSite();
  const testFile = testFileOf(givenFile, known?.testFile ?? caller?.file);
  return {
    suitePath: [],
    command: { runFile: '<your test command>', filterFlag: '<its filter>' },
    print: (message) => void process.stderr.write(`${message}\n`),
    ...known,
    testFile,
    collection: known?.collection ?? evaluationOf(testFile, `${name} at ${caller?.position}`),
  };
}

/** With the plugin, its options apply and watch mode learns of the config and model files. */
function vitestSite(): Partial<SuiteSite> | undefined {
  const worker: VitestWorker | undefined = Reflect.get(globalThis, '__vitest_worker__');
  const file = worker?.current?.file;
  if (!file) return undefined;
  return {
    testFile: file.filepath,
    collection: file,
    command: { runFile: 'npx vitest run', filterFlag: '-t' },
    project: file.projectName || undefined,
    options: worker.providedContext['covermin:options'],
    watch(files) {
      file.meta.coverminFiles = [...new Set([...(file.meta.coverminFiles ?? []), ...files])];
    },
  };
}

/** These two globals are there even if `expect` and `test` are not. */
function jestSite(): Partial<SuiteSite> | undefined {
  const globalNamed = (description: string): ReturnType<typeof Reflect.get> => {
    const key = Object.getOwnPropertySymbols(globalThis).find((each) => each.description === description);
    return key && Reflect.get(globalThis, key);
  };
  const collection: object | undefined = globalNamed('JEST_STATE_SYMBOL')?.rootDescribeBlock;
  if (!collection) return undefined;
  return {
    testFile: globalNamed('$$jest-matchers-object')?.state.testPath,
    collection,
    command: { runFile: 'npx jest --runTestsByPath', filterFlag: '-t' },
  };
}
