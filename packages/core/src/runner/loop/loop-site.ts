import { JEST_COMMAND, VITEST_COMMAND } from '../runner-commands.js';
import * as jest from '../internals/jest.js';
import * as vitest from '../internals/vitest.js';
import type { HostOptions, SuiteSite } from '../runner-host.js';
import { evaluationOf } from './evaluations.js';
import { playwrightSite } from './playwright-site.js';
import { type Caller, testFileOf } from './test-file.js';

/** Where `cases` was called. A runner that is recognised adds what it knows, and the stack tells the rest. */
export function loopSite(name: string, givenFile: unknown, caller: Caller | undefined): SuiteSite {
  const known = vitestSite() ?? jestSite() ?? playwrightSite() ?? bunSite();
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
  const file = vitest.currentFile();
  if (!file) return undefined;
  return {
    testFile: file.filepath,
    collection: file,
    command: VITEST_COMMAND,
    project: file.projectName || undefined,
    options: vitest.provided<HostOptions>('covermin:options'),
    watch(files) {
      const meta: { coverminFiles?: string[] } = file.meta;
      meta.coverminFiles = [...new Set([...(meta.coverminFiles ?? []), ...files])];
    },
  };
}

/** Under `bun test` the main file is the one being loaded, whose own frames may be gone from the stack. */
function bunSite(): Partial<SuiteSite> | undefined {
  const main: string | undefined = Reflect.get(globalThis, 'Bun')?.main;
  if (main === undefined || !/[._](test|spec)\.\w+$/.test(main)) return undefined;
  return { testFile: main, command: { runFile: 'bun test', filterFlag: '-t' } };
}

function jestSite(): Partial<SuiteSite> | undefined {
  const file = jest.currentFile();
  return file && { ...file, command: JEST_COMMAND };
}
