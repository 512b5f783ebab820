import type { Progress } from '../engine/task.js';
import { builtFile } from '../support/built-file.js';
import { call, callSync, startEarly } from './bridge.js';
import type { Job, JobResult } from './job.js';

export interface JobControls {
  onProgress?: (progress: Progress) => void;
  /** Gives the job up, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Ends the search, and resolves with the best verified suite so far. */
  finishEarly?: AbortSignal;
}

/** Runs a job in a worker. */
export function runJob(job: Job, { onProgress, signal, finishEarly }: JobControls = {}): Promise<JobResult> {
  return call(builtFile('job-worker'), job, { onNote: onProgress, signal, finishEarly });
}

/** The same, blocking this thread until the job is done. */
export function runJobSync(job: Job, { onProgress }: Pick<JobControls, 'onProgress'> = {}): JobResult {
  return callSync(builtFile('job-worker'), job, onProgress);
}

/** For a caller that is sure to run a job soon. */
export function prepareJob(): void {
  startEarly(builtFile('job-worker'));
}
