import { basename } from 'node:path';
import { shrinkingJobFor, type JobOptions } from '../library/job-for.js';
import { NO_MODEL_WARNING } from '../library/optimize.js';
import { impossibleWarnings } from '../model/impossible-warnings.js';
import { CoverminError } from '../support/covermin-error.js';
import { ProgressDisplay } from '../threads/progress-display.js';
import { type Job, type JobResult, runJob } from '../threads/run-job.js';
import { refuseImpossibleRows, type ExistingSuite } from './existing-suite.js';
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
  warn([...result.warnings, ...impossibleWarnings(job, result)]);
  return result;
}

/** The job that shrinks a suite from a file, once its rows are known to be valid. */
export function shrinkingJob(suite: ExistingSuite, overrides: Partial<JobOptions>): Job {
  const { path, table, compiled, options, rows, format } = suite;
  if (rows.length === 0) throw new CoverminError('INVALID_FILE', `${path} has no rows to shrink.`);
  if (compiled) {
    refuseImpossibleRows(
      suite,
      compiled,
      'Correct or remove each, or have them mended by generate --initial.',
    );
  } else if (format !== 'nist') {
    warn([`${path}: ${NO_MODEL_WARNING} Give one with --model.`]);
  }
  return shrinkingJobFor(table, { name: basename(path), rows }, { ...options, ...overrides });
}
