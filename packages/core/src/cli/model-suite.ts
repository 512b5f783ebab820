import { updateNamedSuite } from '../cache/update-named-suite.js';
import { FILE_OPTION_NAMES } from '../config/option-rules.js';
import type { ResolvedModel } from '../config/resolve-model.js';
import { resolveOptions } from '../config/resolve-options.js';
import type { IndexRow } from '../engine/problem/problem.js';
import { countSetups } from '../engine/problem/setups.js';
import type { Stats } from '../engine/task.js';
import { readSuiteFile } from '../files/suites/read-suite-file.js';
import { budgetLines, describeSize } from '../library/describe-coverage.js';
import { jobFor } from '../library/job-for.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { shownPath } from '../support/node/command-text.js';
import { plural } from '../support/wording.js';
import { compileAloud, type Context } from './context.js';
import { refuseImpossibleRows } from './existing-suite.js';
import type { FlagName } from './flags.js';
import { usageError, warn } from './messages.js';
import { PROCESS_START, search } from './search.js';
import { generationSummary } from './summary.js';

export interface ModelSuite {
  compiled: CompiledModel;
  rows: IndexRow[];
  /** Only a cached suite has ids that its rows do not tell. */
  ids?: string[];
  /** Unset for a suite that was read from the cache. */
  stats?: Stats;
  summary: string;
}

/** With one of these the rows are an experiment, which replaces a committed suite only if `--cache` says so. */
const CHANGING_ROWS: FlagName[] = ['strength', 'budget', 'seed', 'effort', 'method', 'initial', 'timeLimit'];

/** These make it another model than the one that the config names. */
export const CHANGING_MODEL: FlagName[] = ['include', ...FILE_OPTION_NAMES];

/** A model's suite. That of a model in the config is the cached one, which the tests run. */
export async function modelSuite(model: ResolvedModel, context: Context): Promise<ModelSuite> {
  const { flags } = context;
  const anyOf = (names: FlagName[]): boolean => names.some((name) => flags[name] !== undefined);
  const hasCache = model.kind === 'name' && !anyOf(CHANGING_MODEL);
  if (!hasCache && (flags.cache === 'frozen' || flags.cache === 'refresh')) {
    throw usageError(
      `--cache ${flags.cache} is for a model as the config names it. This one has no cache file.`,
    );
  }
  const wantsCache = flags.cache !== undefined || !anyOf(CHANGING_ROWS);
  return hasCache && wantsCache && resolveOptions({ ...context, model }).cache !== 'off'
    ? namedSuite(model.name, context)
    : generatedSuite(model, context);
}

/** Brings the cache file of a model in the config up to date, and gives its rows. */
export function namedSuite(name: string, { flags, environment, config }: Context): ModelSuite {
  const { compiled, rows, ids, stats, status, path, notice, warnings, shortfall } = updateNamedSuite(
    name,
    config,
    {
      flags,
      environment,
    },
  );
  warn(warnings.map((warning) => `${name}: ${warning}`));
  const state = status === 'fresh' ? 'is up to date' : 'was left alone';
  const setups = countSetups(compiled.table.problem, rows);
  const lines = [
    notice ?? `${shownPath(path)} ${state}: ${describeSize({ rows: rows.length, setups })}.`,
    ...(stats ? generationSummary(compiled.table.problem, stats, shortfall).split('\n') : shortfall),
  ];
  return { compiled, rows, ids, stats, summary: lines.join('\n  ') };
}

async function generatedSuite(model: ResolvedModel, context: Context): Promise<ModelSuite> {
  const { include, encoding } = context.flags;
  const { compiled, options } = compileAloud(model, context);
  const included = include === undefined ? [] : await readIncluded(include, compiled, encoding);
  const { table } = compiled;
  const job = jobFor(table, { ...options, encoding, startedAt: PROCESS_START });
  const { rows, stats } = await search({ ...job, kept: included }, model.name);

  const summary = [generationSummary(table.problem, stats, budgetLines(table, rows, stats), options.initial)];
  if (include !== undefined) {
    const added = rows.length - included.length;
    summary.push(`Kept ${plural(included.length, 'row')} of ${include}, and added ${plural(added, 'row')}.`);
  }
  return { compiled, rows, stats, summary: summary.join('\n') };
}

async function readIncluded(path: string, compiled: CompiledModel, encoding?: string): Promise<IndexRow[]> {
  const { table } = compiled;
  const { rows, lines, warnings } = await readSuiteFile(path, { table, encoding, partial: true });
  warn(warnings);
  refuseImpossibleRows({ path, rows, lines }, compiled, 'Correct or remove each, or change the model.');
  return rows;
}
