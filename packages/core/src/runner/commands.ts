import type { Environment } from '../config/read-environment.js';
import { shellWord, shownPath } from '../support/command-text.js';
import type { RowCommands } from './diagnosis/failure-summary.js';
import type { RunnerHost } from './runner-host.js';

/** The command that runs the test file. */
export function fileCommand({ command, testFile }: RunnerHost): string {
  return `${command} ${shellWord(shownPath(testFile))}`;
}

export function rowCommands(host: RunnerHost, { strength, cache }: Environment): RowCommands {
  // These give other rows than the cache file's. Without them `-t` would find no test, and the run would pass.
  const variables =
    (cache === 'off' ? 'COVERMIN_CACHE=off ' : '') +
    (strength === undefined ? '' : `COVERMIN_STRENGTH=${strength} `);
  const rerun = (id: string): string => `${variables}${fileCommand(host)} -t ${id}`;
  return { rerun, isolate: (id) => `COVERMIN_ISOLATE=${id} ${rerun(id)}` };
}
