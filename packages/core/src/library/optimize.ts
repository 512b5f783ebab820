import { checkOptions } from '../config/check-options.js';
import { OPTION_RULES } from '../config/option-rules.js';
import { prepareModel } from '../config/resolve-options.js';
import { haveSameFunctions } from '../model/built-ins.js';
import { keyOf } from '../model/keys.js';
import type { Model } from '../model/model.js';
import type { Options } from '../model/options.js';
import { CoverminError } from '../support/covermin-error.js';
import { checkInNode } from '../support/needs-node.js';
import { isRecord } from '../support/objects.js';
import { listProblems } from '../support/wording.js';
import { runJob } from '../threads/run-job.js';
import { describeImpossibleRow, impossibleRows, checkIsArray, indexRows } from './given-rows.js';
import { now, shrinkingJobFor } from './job-for.js';
import { CONTROL_RULES, suiteOf, type Controls, type Suite } from './suite.js';

/** The options of {@link optimize}. */
export interface OptimizeOptions<M extends Model = Model> extends Options, Controls {
  /** Gives the constraints. Without it, the new rows may mix values that must not meet. */
  model?: M;
}

export const NO_MODEL_WARNING =
  'Without a model the constraints are unknown, so the new rows may mix values that must not meet.';

const CALLER = 'optimize()';
const RULES = { ...OPTION_RULES, ...CONTROL_RULES, model: { expected: 'a model', accepts: isRecord } };

/**
 * Shrinks a suite, keeping every combination that it covers. It grows only by rows that the model's `include` adds.
 *
 * @example
 * const { rows, stats } = await optimize(oldRows, { model, strength: 2 });
 */
export async function optimize<M extends Model = Model>(
  rows: readonly object[],
  options: OptimizeOptions<M> = {},
): Promise<Suite<M>> {
  checkInNode('optimize');
  const startedAt = now();
  checkOptions(options, CALLER, RULES);
  checkIsArray(rows, CALLER);
  if (rows.length === 0) throw new CoverminError('INVALID_MODEL', `${CALLER}: there are no rows to shrink.`);
  const { model = modelOf(rows), signal, onProgress } = options;
  const prepared = prepareModel({ flags: options, model: { model } });
  const { compiled } = prepared;

  const start = { name: 'the given rows', rows: indexRows(compiled, rows, CALLER) };
  const broken = impossibleRows(compiled.table.problem, start.rows);
  if (broken.length > 0) {
    const describe = (index: number): string =>
      `rows[${index}]: ${describeImpossibleRow(compiled, start.rows[index])}`;
    const heading = `${CALLER}: some rows are not valid. Correct or remove them.`;
    throw new CoverminError('INVALID_MODEL', listProblems(heading, broken, describe));
  }

  const job = shrinkingJobFor(compiled.table, start, { ...prepared.options, startedAt });
  const suite = suiteOf(model as M, compiled, await runJob(job, { signal, onProgress }));
  if (options.model === undefined) suite.warnings.unshift(`${NO_MODEL_WARNING} Pass one as options.model.`);
  return suite;
}

/** The parameters and values that occur in the rows. */
function modelOf(rows: readonly unknown[]): Model {
  const seen = new Map<string, Map<string, unknown>>();
  for (const [index, row] of rows.entries()) {
    for (const [name, value] of isRecord(row) ? Object.entries(row) : []) {
      const key = keyOf(value);
      const earlier = key === undefined ? undefined : seen.get(name)?.get(key);
      if (key === undefined || !haveSameFunctions(earlier, value)) {
        throw new CoverminError(
          'INVALID_MODEL',
          `${CALLER}: rows[${index}].${name} ${key === undefined ? 'is not plain data' : `is a second, different ${key}`}. Pass options.model, and give the value a label there.`,
        );
      }
      seen.set(name, (seen.get(name) ?? new Map()).set(key, value));
    }
  }
  if (seen.size === 0) {
    throw new CoverminError(
      'INVALID_MODEL',
      `${CALLER}: each row must be an object, such as { os: 'linux', node: 22 }.`,
    );
  }
  return { parameters: Object.fromEntries([...seen].map(([name, values]) => [name, [...values.values()]])) };
}
