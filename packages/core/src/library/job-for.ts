import { INITIAL_KEYWORDS, type ResolvedOptions } from '../config/resolve-options.js';
import type { Start } from '../engine/problem/start.js';
import type { CompiledModel, ModelTable } from '../model/compiled-model.js';
import type { Job, StartSource } from '../threads/job.js';

export interface JobOptions extends ResolvedOptions {
  /** Of the file that `initial` names. */
  encoding?: string;
  /** When the time limit started to run, on the scale of `Date.now()`. Default: now. */
  startedAt?: number;
}

/** The job that generates a model's suite. */
export function jobFor({ table }: Pick<CompiledModel, 'table'>, options: JobOptions): Job {
  const { effort, seed, method, workers, maxMemory, maxRows, timeLimit, startedAt = Date.now() } = options;
  return {
    table,
    settings: {
      effort,
      seed,
      method,
      constructions: options.initial !== 'ipog',
      workers,
      deadline: timeLimit === undefined ? undefined : startedAt + timeLimit * 1000,
      maxMemory,
      maxRows,
    },
    start: startSourceOf(options),
  };
}

function startSourceOf({ initial, source, encoding }: JobOptions): StartSource | undefined {
  if (initial === 'nist') return { nist: true, source };
  return INITIAL_KEYWORDS.includes(initial) ? undefined : { file: initial, encoding };
}

/** The job that covers all that `start` covers in fewer rows. */
export function shrinkingJobFor(table: ModelTable, start: Start, options: JobOptions): Job {
  return { ...jobFor({ table }, options), start, onlyShrink: true };
}
