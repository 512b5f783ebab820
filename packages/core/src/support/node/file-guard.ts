// Limits on what covermin may do with files while it works for a page in a browser, which is not trusted as a test in
// Node is. The one function that reads, the one that writes and the one that runs a module each ask here.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CoverminError } from '../covermin-error.js';
import { shownPath } from './command-text.js';

export interface FileGuard {
  /** Vite's `server.fs`. The path is absolute. */
  isAllowed(path: string): boolean;
  allowWrite: boolean;
  allowExec: boolean;
}

let guard: FileGuard | undefined;

/** Does some synchronous work under these limits. */
export function underGuard<Result>(limits: FileGuard, work: () => Result): Result {
  guard = limits;
  try {
    return work();
  } finally {
    guard = undefined;
  }
}

export function isGuarded(): boolean {
  return guard !== undefined;
}

/** Both the path and where its links lead have to be allowed. */
export function mayRead(path: string): boolean {
  return !guard || [resolve(path), realPathOf(resolve(path))].every(guard.isAllowed);
}

export function mayWrite(path: string): boolean {
  return (guard?.allowWrite ?? true) && mayRead(path);
}

/** May covermin start a program or a download? */
export function isTrusted(): boolean {
  return !guard || (guard.allowWrite && guard.allowExec);
}

/** The message is the same whether or not there is such a file. */
export function checkMayRead(path: string): void {
  if (mayRead(path)) return;
  throw new CoverminError(
    'INVALID_CONFIG',
    `A test in a browser may not read ${shownPath(resolve(path))}, as Vite's server.fs does not allow it or the place ` +
      'that it links to. Move the file into the project, or add its folder to server.fs.allow.',
  );
}

export function checkMayRun(path: string): void {
  if (!guard || guard.allowExec) return;
  throw new CoverminError(
    'INVALID_CONFIG',
    `A test in a browser may not have Node run ${shownPath(resolve(path))}, as Vitest's allowExec is off. Write a model ` +
      'as an ES module, which the browser imports itself, and a config in JSON or YAML. Or switch allowExec on.',
  );
}

/** For a file that is yet to be made, its folder's links count. */
function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
