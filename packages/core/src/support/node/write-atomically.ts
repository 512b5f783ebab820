import { randomBytes } from 'node:crypto';
import {
  existsSync,
  linkSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { mayWrite } from './file-guard.js';
import { pause } from './pause.js';

const FIRST_PAUSE_MS = 10;
const LAST_PAUSE_MS = 640;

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
  withTemporaryFile(target, text, existing?.mode, (temporary) => renamePatiently(temporary, target));
}

/** The same for a new file. Of several processes that make it at once, one is told true, and the file is that one's. */
export function createAtomically(path: string, text: string): boolean {
  return withTemporaryFile(path, text, undefined, (temporary) => {
    try {
      linkSync(temporary, path);
    } catch {
      if (existsSync(path)) return false;
      // Not every file system has hard links.
      renamePatiently(temporary, path);
    }
    return true;
  });
}

function withTemporaryFile<Result>(
  target: string,
  text: string | Uint8Array,
  mode: number | undefined,
  use: (temporary: string) => Result,
): Result {
  if (!mayWrite(target)) throw new Error('a test in a browser may not write there');
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.covermin-${randomBytes(8).toString('hex')}.tmp`);
  try {
    writeFileSync(temporary, text, { flag: 'wx', mode, flush: true });
    return use(temporary);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** On Windows a rename fails for as long as a virus scanner or another reader has either file open. */
function renamePatiently(from: string, to: string): void {
  for (let wait = FIRST_PAUSE_MS; ; wait *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const mayPass = ['EPERM', 'EBUSY', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!mayPass || wait > LAST_PAUSE_MS) throw error;
      pause(wait);
    }
  }
}
