import { randomBytes } from 'node:crypto';
import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Is this the name of a file that {@link writeAtomically} had yet to move into place? */
export function isUnfinishedWrite(name: string): boolean {
  return /^\.covermin-[0-9a-f]{16}\.tmp$/.test(basename(name));
}

/**
 * Replaces a file in one step, making its folder if need be. Whatever goes wrong, and however many processes
 * write at once, the path holds a whole file or what it held before. Throws the file system's own errors.
 *
 * The synchronous call of write-file-atomic does not notice a short write, so on a full disk it would put a
 * cut-off file in the place of a good one.
 */
export function writeAtomically(path: string, text: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.covermin-${randomBytes(8).toString('hex')}.tmp`);
  try {
    writeFileSync(temporary, text, { flag: 'wx', mode: existing?.mode, flush: true });
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
