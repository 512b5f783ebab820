import { accessSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { formatOfPath, type OutputFormat } from '../files/output/output-format.js';
import { CoverminError } from '../support/covermin-error.js';
import { writeAtomically } from '../support/node/write-atomically.js';
import { messageOf } from '../support/wording.js';
import type { Flags } from './flags.js';
import { usageError } from './messages.js';

/** The format that `--format` or the name of `--out` asks for. */
export function formatOf({ format, out }: Flags, fallback: OutputFormat): OutputFormat {
  return format ?? (out === undefined ? undefined : formatOfPath(out)) ?? fallback;
}

/** The same for every path to one file, through links or in another case. Unset if there is no such file. */
export function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** Refuses, before any long work, an `--out` that cannot be written or that is one of the inputs. */
export function checkOutput(out: string | undefined, inputs: (string | undefined)[]): void {
  if (out === undefined || out === '-') return;
  const identity = identityOf(out);
  if (identity !== undefined && statSync(out).isDirectory()) {
    throw usageError(`--out ${out} is a folder. Name a file in it.`);
  }
  if (
    identity !== undefined &&
    inputs.some((input) => input !== undefined && identityOf(input) === identity)
  ) {
    throw usageError(
      `--out ${out} is also an input, and no input is ever written over. Choose another name.`,
    );
  }
  let nearest = resolve(out);
  while (!existsSync(nearest)) {
    if (dirname(nearest) === nearest)
      throw usageError(`--out ${out} cannot be written, because there is no ${nearest}.`);
    nearest = dirname(nearest);
  }
  if (identity === undefined && !statSync(nearest).isDirectory()) {
    throw usageError(`--out ${out} cannot be written, because ${nearest} is a file. Choose another path.`);
  }
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw cannotWrite(out, error);
  }
}

/** Writes a command's data to `out`, whole or not at all, or else to standard output. */
export async function writeOutput(text: string, out?: string): Promise<void> {
  if (out === undefined || out === '-') return print(text);
  try {
    // A device or a pipe must be written to, not replaced.
    const isSpecial = existsSync(out) && !statSync(out).isFile();
    (isSpecial ? writeFileSync : writeAtomically)(out, text);
  } catch (error) {
    throw cannotWrite(out, error);
  }
}

function print(text: string): Promise<void> {
  return new Promise((done, fail) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      // A reader such as `head` closes the pipe once it has enough.
      if (!error || error.code === 'EPIPE') done();
      else fail(cannotWrite('standard output', error));
    });
  });
}

function cannotWrite(target: string, cause: unknown): CoverminError {
  const reason = messageOf(cause).replace(/^E[A-Z]+: ([^,]+),.*/, '$1');
  const message = `Cannot write ${target}: ${reason}. Check its permissions and the free space.`;
  return new CoverminError('INVALID_FILE', message, { cause });
}
