import { findConfigFiles } from '../config/find-config.js';
import type { LoadedConfig } from '../config/load-config.js';
import { shellWord, shownPath } from '../support/command-text.js';

/** The command that brings the suites of a config up to date from the working folder, even if it says `frozen`. */
export function generateCommand({ path }: LoadedConfig): string {
  const isFound = findConfigFiles(process.cwd())[0] === path;
  return `npx covermin generate --cache auto${isFound ? '' : ` --config ${shellWord(shownPath(path!))}`}`;
}
