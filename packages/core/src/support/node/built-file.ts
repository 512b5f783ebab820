import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundledError } from './native-require.js';

type BuiltFile = 'job-worker' | 'lane-worker' | 'merge-kernel';

/** A file that the build makes, found through the package's `imports` so that it is right from the source too. */
export function builtFile(name: BuiltFile): string {
  try {
    return createRequire(import.meta.url).resolve(`#${name}`);
  } catch (cause) {
    throw bundledError(`its file ${name}`, cause);
  }
}

export function readBuiltFile(name: BuiltFile): Uint8Array {
  return readFileSync(builtFile(name));
}
