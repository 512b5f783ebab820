import { ProgressDisplay } from '../threads/progress-display.js';
import { runJobSync } from '../threads/run-job.js';
import type { RunJob } from './build-suite.js';

/** Runs jobs in the worker pool, showing the progress of those that take a while. */
export function runWithProgress(label: string): RunJob {
  return (job) => {
    const display = new ProgressDisplay(label);
    try {
      return runJobSync(job, { onProgress: display.update });
    } finally {
      display.close();
    }
  };
}
