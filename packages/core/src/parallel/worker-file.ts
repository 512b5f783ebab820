import { createRequire } from 'node:module';

/** The built file of a worker, found through the package's `imports` so that it is right from the source too. */
export function workerFile(name: 'job-worker' | 'lane-worker'): string {
  return createRequire(import.meta.url).resolve(`#${name}`);
}
