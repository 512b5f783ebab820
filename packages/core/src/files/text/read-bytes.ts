import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CoverminError } from '../../support/covermin-error.js';
import { LIMITS } from '../../support/limits.js';
import { checkMayRead, mayRead } from '../../support/node/file-guard.js';
import { pause } from '../../support/node/pause.js';
import { closest } from '../../support/suggest.js';
import { formatNumber, messageOf } from '../../support/wording.js';

export type FileKind = 'model' | 'suite';

const SIZE_LIMITS = {
  model: { most: LIMITS.modelFileBytes, wayOut: 'Check that it is the right file, or split the model.' },
  suite: { most: LIMITS.suiteFileBytes, wayOut: 'Split it into several files.' },
};

const PIPE_CHUNK = 65_536;
const PIPE_PAUSE_MS = 10;

/** The error for something larger than a file of its kind may be. `size` is left out where it is not known. */
export function tooLarge(name: string, kind: FileKind, size?: number): CoverminError {
  const { most, wayOut } = SIZE_LIMITS[kind];
  const figure = size === undefined ? 'is' : `has ${formatNumber(size)} bytes,`;
  return new CoverminError(
    'LIMIT',
    `${name} ${figure} over the limit of ${most / 1e6} MB for a ${kind} file. ${wayOut}`,
  );
}

/** The path that stands for standard input. */
export const STANDARD_INPUT = '-';

/** It can be read only once, and a reader may ask again. */
let standardInput: Buffer | undefined;

/** A file's bytes. One that is too large is refused before it is read. */
export function readBytes(path: string, kind: FileKind): Buffer {
  return path === STANDARD_INPUT ? (standardInput ??= readWhole(path, kind)) : readWhole(path, kind);
}

function readWhole(path: string, kind: FileKind): Buffer {
  checkMayRead(path);
  let descriptor: number | undefined;
  try {
    descriptor = path === STANDARD_INPUT ? 0 : openSync(path, 'r');
    const size = path === STANDARD_INPUT ? 0 : fstatSync(descriptor).size;
    if (size > SIZE_LIMITS[kind].most) throw tooLarge(path, kind, size);
    // A pipe has no size, so the limit is also kept while reading.
    const chunks: Buffer[] = [];
    for (let total = 0; total <= SIZE_LIMITS[kind].most;) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, PIPE_CHUNK));
      const length = readSome(descriptor, chunk);
      if (length === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw tooLarge(path, kind);
  } catch (error) {
    if (error instanceof CoverminError) throw error;
    throw new CoverminError('INVALID_FILE', whyUnreadable(path, kind, error), { cause: error });
  } finally {
    if (descriptor !== undefined && path !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** A pipe may have nothing yet, and on Windows it ends with an error. */
function readSome(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      pause(PIPE_PAUSE_MS);
    }
  }
}

function whyUnreadable(path: string, kind: FileKind, error: unknown): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'ENOENT':
    case 'ENOTDIR':
      return `There is no file ${path}. ${likelyFile(path)}`;
    case 'EISDIR':
      return `${path} is a folder. Name a ${kind} file in it.`;
    case 'EACCES':
    case 'EPERM':
      return `${path} cannot be read: permission denied. Check its permissions.`;
    case 'EBUSY':
      return `${path} is locked. Close it in the program that has it open.`;
    default:
      return `${path} cannot be read: ${messageOf(error)}`;
  }
}

function likelyFile(path: string): string {
  try {
    const likely = closest(basename(path), readdirSync(dirname(path)));
    const isOther = likely !== undefined && likely !== basename(path) && mayRead(join(dirname(path), likely));
    return isOther ? `Did you mean ${likely}?` : 'Check the path.';
  } catch {
    return `There is no folder ${dirname(path)} either.`;
  }
}
