import { CommanderError } from 'commander';
import { EXIT, type ExitCode } from './exit-codes.js';
import { reportError } from './messages.js';
import { createProgram } from './program.js';

/** Runs the command line. It never throws. */
export async function main(args: string[]): Promise<ExitCode> {
  // A failed write reaches the writer through its callback. Without a listener it would also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  let exitCode: ExitCode = EXIT.done;
  try {
    await createProgram((code) => (exitCode = code)).parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return reportError(error);
  }
}
