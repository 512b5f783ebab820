import { sep } from 'node:path';
import { CoverminError } from '../support/covermin-error.js';
import { messageOf } from '../support/wording.js';

export const EXIT = {
  done: 0,
  checkFailed: 1,
  badInput: 2,
  /** As a shell reports a process that SIGINT ended. */
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Writes a line to standard error, with the paths below the working folder made relative. */
export function note(message: string): void {
  const folder = process.cwd() + sep;
  const pattern = new RegExp(`(?<=^|[\\s("'\`])${folder.replace(/\W/g, '\\$&')}`, 'g');
  process.stderr.write(`${message.replace(pattern, '')}\n`);
}

const warned = new Set<string>();

/** Prints each warning once, however many suites of a folder share the model that it is about. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) note(`warning: ${warning}`);
    warned.add(warning);
  }
}

/** Prints anything thrown, without a stack trace, and gives the exit code that it calls for. */
export function reportError(error: unknown): ExitCode {
  if (error instanceof CoverminError) {
    note(`error: ${error.message}`);
    return error.code === 'STALE_CACHE' ? EXIT.checkFailed : EXIT.badInput;
  }
  const fromSystem = 'syscall' in Object(error);
  note(
    `error: ${messageOf(error)}${fromSystem ? '' : '\nThis is a fault in covermin. Please report it with the command.'}`,
  );
  return EXIT.badInput;
}

/** The error for flags and arguments that do not go together. */
export function usageError(message: string): CoverminError {
  return new CoverminError('INVALID_CONFIG', message);
}
