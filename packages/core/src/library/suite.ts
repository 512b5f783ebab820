import type { OptionRule } from '../config/option-rules.js';
import type { Progress, Stats } from '../engine/task.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { impossibleWarnings } from '../model/impossible-warnings.js';
import type { Model, Row } from '../model/model.js';
import type { JobResult } from '../threads/run-job.js';
import type { WebAbortSignal } from '../support/web-types.js';
import { fileWarningsOf } from './load-model.js';
import { rowIds } from './row-ids.js';

/**
 * A verified suite: every row is valid, and no combination is lost.
 *
 * @example
 * const { rows, ids } = await generate(model);
 * rows.forEach((row, i) => test(ids[i], () => check(row)));
 */
export interface Suite<M = Model> {
  rows: Row<M>[];
  /** Six letters and digits for each row, derived from its values. */
  ids: string[];
  stats: Stats;
  /** What deserves a look, such as a value that the constraints make impossible. */
  warnings: string[];
}

/** What the asynchronous calls take besides the options. */
export interface Controls {
  /** Stops the work, and rejects with the signal's reason. */
  signal?: WebAbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const CONTROL_RULES: Record<keyof Controls, OptionRule> = {
  signal: { expected: 'an AbortSignal', accepts: (value) => 'aborted' in Object(value) },
  onProgress: { expected: 'a function', accepts: (value) => typeof value === 'function' },
};

/** A job's result in the model's own values. */
export function suiteOf<M extends object>(model: M, compiled: CompiledModel, result: JobResult): Suite<M> {
  const impossible = impossibleWarnings(compiled.table, result);
  return {
    rows: result.rows.map((row) => compiled.valuesOf(row) as Row<M>),
    ids: rowIds(compiled.table, result.rows),
    stats: result.stats,
    warnings: [...fileWarningsOf(model), ...compiled.warnings, ...result.warnings, ...impossible],
  };
}
