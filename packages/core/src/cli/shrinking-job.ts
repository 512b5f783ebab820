import { basename } from 'node:path';
import { shrinkingJobFor, type JobOptions } from '../library/job-for.js';
import { NO_MODEL_WARNING } from '../library/optimize.js';
import { CoverminError } from '../support/covermin-error.js';
import type { Job } from '../threads/job.js';
import { refuseImpossibleRows, type ExistingSuite } from './existing-suite.js';
import { warn } from './messages.js';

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
