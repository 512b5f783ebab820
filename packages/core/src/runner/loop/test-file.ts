import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { showValue } from '../../config/check-options.js';
import { CoverminError } from '../../support/covermin-error.js';

/** The function that the user called. */
export type Entry = (...args: never[]) => unknown;

export interface Caller {
  /** Absolute. */
  file: string;
  /** Tells the calls in that file apart. */
  position: string;
}

const ADVICE = 'Give the test file as the third argument: import.meta.url, or __filename in CommonJS.';

/**
 * The outermost of the user's own code on the way to `entry`, so the test file and not a helper that it calls.
 * Whatever imported that file does not count: a shared module runs once, for whichever test file comes first.
 */
export function callerOf(entry: Entry): Caller | undefined {
  let caller: Caller | undefined;
  const frames = framesBelow(entry);
  // Bun drops the frame of a function that ends in a call, as `entry` does.
  for (const frame of frames.length > 0 || !('Bun' in globalThis) ? frames : framesBelow(framesBelow)) {
    const script = frame.getFileName() ?? '';
    if (script.startsWith('node:internal/modules/')) break;
    // Loaders add a query to have a file evaluated again.
    const file = pathOf(script.replace(/\?[^/\\]*$/, ''));
    if (isAbsolute(file) && !/[\\/]node_modules[\\/]/.test(file) && isFile(file))
      caller = { file, position: `${frame.getLineNumber()}:${frame.getColumnNumber()}` };
  }
  return caller;
}

/** The absolute path of the file that the user named, or else of the one that was found. */
export function testFileOf(given: unknown, found: string | undefined): string {
  if (given === undefined) {
    if (found !== undefined) return found;
    throw new CoverminError('INVALID_FILE', `cases() cannot tell which file called it. ${ADVICE}`);
  }
  const text = typeof given === 'string' ? given : (given as URL | null)?.href;
  const file = typeof text === 'string' ? resolve(pathOf(text)) : undefined;
  if (file !== undefined && isFile(file)) return file;
  throw new CoverminError('INVALID_FILE', `There is no test file ${file ?? showValue(given)}. ${ADVICE}`);
}

/** V8's own frames name the files that run. The text of a stack depends on which source maps happen to be loaded. */
function framesBelow(entry: Entry): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  try {
    Error.prepareStackTrace = (_error, frames) => frames;
    Error.stackTraceLimit = Infinity;
    Error.captureStackTrace(holder, entry);
    return Array.isArray(holder.stack) ? holder.stack : [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function pathOf(pathOrUrl: string): string {
  return pathOrUrl.startsWith('file:') ? fileURLToPath(pathOrUrl) : pathOrUrl;
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}
