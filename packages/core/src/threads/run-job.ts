import type { Solution, Task, Progress } from '../engine/task.js';
import type { ModelTable } from '../model/compiled-model.js';
import { builtFile } from '../support/node/built-file.js';
import { call, callSync } from './bridge.js';

/** A first array that has yet to be read or downloaded, which only the worker can wait for. */
export type StartSource = { file: string; encoding?: string } | { nist: true; source?: string };

/** The engine's task as a worker gets it. Plain JSON. The names of the parameters are for reading `startFrom`. */
export interface Job extends Task, ModelTable {
  startFrom?: StartSource;
}

export interface JobResult extends Solution {
  warnings: string[];
}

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
