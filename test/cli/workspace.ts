import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, type Files } from '../../packages/core/test/config/files.js';
import { CHECKOUT } from '../support/project.js';
import { runCommand, startCommand } from '../support/run-command.js';

const CLI = join(CHECKOUT, 'packages/core/dist/cli.js');

export const PRINT_SHOP = `Paper:  matte, gloss, linen
Ink:    black, colour
Finish: stapled, bound

IF [Paper] = "linen" THEN [Finish] = "bound";
`;

/** Four valid rows of {@link PRINT_SHOP}, which miss three pairs. */
export const OLD_ROWS = `Paper,Ink,Finish
matte,black,stapled
matte,colour,bound
gloss,black,bound
gloss,colour,stapled
`;

/** A folder to run the built command in. A command line is split at spaces, but for those in single quotes. */
export function workspace(files: Files = {}) {
  const cwd = folderWith(files);
  const argsOf = (line: string) => [
    CLI,
    ...(line.match(/'[^']*'|\S+/g) ?? []).map((word) => word.replaceAll("'", '')),
  ];
  const optionsOf = (env = {}) => ({ cwd, env: { XDG_CACHE_HOME: join(cwd, '.cache'), HOME: cwd, ...env } });
  return {
    cwd,
    run: (line: string, env?: Record<string, string>) =>
      runCommand(process.execPath, argsOf(line), optionsOf(env)),
    start: (line: string) => startCommand(process.execPath, argsOf(line), optionsOf()),
    has: (name: string) => existsSync(join(cwd, name)),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    write: (name: string, text: string) => writeFileSync(join(cwd, name), text),
  };
}

/** The rows of plain CSV without its header, or of a NIST array without its count. */
export function rowsOf(text: string): string[][] {
  return text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(/[, ]/));
}

/** The distinct pairs that some rows hold, counted without the product's help. */
export function pairsOf(rows: string[][]): Set<string> {
  return new Set(
    rows.flatMap((row) => row.flatMap((a, i) => row.slice(0, i).map((b, j) => `${j}=${b} ${i}=${a}`))),
  );
}

/** Every row of `values^columns`, as a NIST array. */
export function fullArray(values: number, columns: number): string {
  const rows = Array.from({ length: values ** columns }, (_, n) =>
    [...n.toString(values).padStart(columns, '0')].join(' '),
  );
  return `${rows.length}\n${rows.join('\n')}\n`;
}
