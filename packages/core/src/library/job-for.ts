import { performance } from 'node:perf_hooks';
import { INITIAL_KEYWORDS, type ResolvedOptions } from '../config/resolve-options.js';
import type { Start } from '../engine/problem/problem.js';
import type { ModelTable } from '../model/compiled-model.js';
import type { Job, StartSource } from '../threads/run-job.js';

export interface JobOptions extends ResolvedOptions {
  /** Of the file that `initial` names. */
  encoding?: string;
  /** When the time limit started to run, on the scale of `Date.now()`. Default: now. */
  startedAt?: number;
}

/** `Date.now()`, but out of the reach of a test's fake timers. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** The job that generates a model's suite. */
export function jobFor(table: ModelTable, options: JobOptions): Job {
  const { effort, seed, method, workers, maxMemory, maxRows, budget, timeLimit, startedAt = now() } = options;
  const onlyIpog = options.initial === 'ipog';
  const deadline = timeLimit === undefined ? undefined : startedAt + timeLimit * 1000;
  const settings = { effort, seed, method, onlyIpog, workers, deadline, maxMemory, maxRows, budget };
  return { ...table, settings, startFrom: startSourceOf(options) };
}

function startSourceOf({ initial, source, encoding }: JobOptions): StartSource | undefined {
  if (initial === 'nist') return { nist: true, source };
  return INITIAL_KEYWORDS.includes(initial) ? undefined : { file: initial, encoding };
}

/** The job that covers all that `start` covers in fewer rows. It may lose nothing, so it has no budget. */
export function shrinkingJobFor(table: ModelTable, start: Start, options: JobOptions): Job {
  return {
    ...jobFor(table, { ...options, budget: undefined }),
    startFrom: undefined,
    start,
    onlyShrink: true,
  };
}
