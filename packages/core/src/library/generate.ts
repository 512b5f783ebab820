import { checkOptions } from '../config/check-options.js';
import { OPTION_RULES, type OptionRule } from '../config/option-rules.js';
import { prepareModel } from '../config/resolve-options.js';
import type { CompiledModel } from '../model/compiled-model.js';
import type { Model, ModelParameters } from '../model/model.js';
import type { Options } from '../model/options.js';
import { checkInNode } from '../support/needs-node.js';
import { type Job, runJob, runJobSync } from '../threads/run-job.js';
import { now, jobFor } from './job-for.js';
import { CONTROL_RULES, suiteOf, type Controls, type Suite } from './suite.js';

/** The options of {@link generate}. They win over the model's own. */
export interface GenerateOptions extends Options, Controls {}

/**
 * The fewest rows found that cover every possible combination. It uses no cache, config or environment variable.
 *
 * @example
 * const { rows } = await generate({ parameters: { os: ['linux', 'macos'], node: [20, 22], ci: [true, false] } });
 */
export async function generate<
  const P extends ModelParameters,
  W extends keyof P = never,
  C extends keyof P = never,
  S = unknown,
>(model: Model<P, W, C, S>, options: GenerateOptions = {}): Promise<Suite<Model<P, W, C, S>>> {
  checkInNode('generate');
  const { compiled, job } = plan('generate()', model, options, { ...OPTION_RULES, ...CONTROL_RULES });
  const { signal, onProgress } = options;
  return suiteOf(model, compiled, await runJob(job, { signal, onProgress }));
}

/**
 * The same rows as {@link generate}, for places that cannot wait, such as the top of a test file.
 *
 * @example
 * for (const row of generateSync(model).rows) test(JSON.stringify(row), () => check(row));
 */
export function generateSync<
  const P extends ModelParameters,
  W extends keyof P = never,
  C extends keyof P = never,
  S = unknown,
>(model: Model<P, W, C, S>, options: Options = {}): Suite<Model<P, W, C, S>> {
  checkInNode('generateSync');
  const { compiled, job } = plan('generateSync()', model, options, OPTION_RULES);
  return suiteOf(model, compiled, runJobSync(job));
}

function plan(
  caller: string,
  model: unknown,
  flags: Options,
  rules: Record<string, OptionRule>,
): { compiled: CompiledModel; job: Job } {
  const startedAt = now();
  checkOptions(flags, caller, rules);
  const { compiled, options } = prepareModel({ flags, model: { model } });
  return { compiled, job: jobFor(compiled.table, { ...options, startedAt }) };
}
