import type { Environment } from '../config/read-environment.js';
import { withVariables, shellWord, shownPath } from '../support/node/command-text.js';
import type { RowCommands } from './diagnosis/failure-summary.js';
import type { SuiteSite } from './runner-host.js';

/** The command that runs the test file. */
export function fileCommand({ command, testFile }: SuiteSite): string {
  return `${command.runFile} ${shellWord(shownPath(testFile))}`;
}

export function rowCommands(site: SuiteSite, { strength, cache }: Environment): RowCommands {
  // These give other rows than the cache file's. Without them the filter would find no test, and the run would pass.
  const variables = { COVERMIN_CACHE: cache === 'off' ? cache : undefined, COVERMIN_STRENGTH: strength };
  const runRow = (id: string): string => `${fileCommand(site)} ${site.command.filterFlag} ${id}`;
  return {
    rerun: (id) => withVariables(variables, runRow(id)),
    isolate: (id) => withVariables({ COVERMIN_ISOLATE: id, ...variables }, runRow(id)),
  };
}
