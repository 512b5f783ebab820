import { createRequire } from 'node:module';

/** A file that the build makes, found through the package's `imports` so that it is right from the source too. */
export function builtFile(name: 'job-worker' | 'lane-worker' | 'merge-kernel'): string {
  return createRequire(import.meta.url).resolve(`#${name}`);
}
