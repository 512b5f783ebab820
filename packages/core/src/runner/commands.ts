import type { Environment } from '../config/read-environment.js';
import { installedCommand, shellWord, shownPath, withVariables } from '../support/node/command-text.js';
import { ROW_ID, type RunSettings } from './node-steps.js';
import type { SuiteSite } from './runner-host.js';

type CommandSite = Pick<SuiteSite, 'command' | 'testFile'>;

/** The command that runs the test file. */
export function fileCommand({ command, testFile }: CommandSite): string {
  return `${installedCommand(command.runFile)} ${shellWord(shownPath(testFile))}`;
}

export function rowCommands(site: CommandSite, { strength, cache }: Environment): RunSettings['commands'] {
  // These give other rows than the cache file's. Without them the filter would find no test, and the run would pass.
  const variables = { COVERMIN_CACHE: cache === 'off' ? cache : undefined, COVERMIN_STRENGTH: strength };
  const runRow = `${fileCommand(site)} ${site.command.filterFlag} ${ROW_ID}`;
  return {
    rerun: withVariables(variables, runRow),
    isolate: withVariables({ COVERMIN_ISOLATE: ROW_ID, ...variables }, runRow),
  };
}
