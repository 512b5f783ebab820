import { impossibleWarnings } from '../model/impossible-warnings.js';
import type { Job, JobResult } from '../threads/job.js';
import { ProgressDisplay } from '../threads/progress-display.js';
import { runJob } from '../threads/run-job.js';
import { interruptibly } from './interruption.js';
import { warn } from './messages.js';

/** `--time-limit` counts from here, so that it bounds the whole command. */
export const PROCESS_START = performance.timeOrigin;

/** Runs a job with a progress bar, and prints its warnings. Ctrl-C ends it with the best suite so far. */
export async function search(job: Job, label: string): Promise<JobResult> {
  const display = new ProgressDisplay(label);
  const result = await interruptibly('Finishing with the best suite so far.', (finishEarly) =>
    runJob(job, { onProgress: display.update, finishEarly }),
  ).finally(() => display.close());
  warn([...result.warnings, ...impossibleWarnings(job.table, result)]);
  return result;
}
