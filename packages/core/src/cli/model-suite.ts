import type { ResolvedModel } from '../config/resolve-model.js';
import type { Stats } from '../engine/task.js';
import { readSuiteFile } from '../formats/read-suite-file.js';
import { jobFor } from '../generation/job-for.js';
import type { CompiledModel, ModelTable } from '../model/compiled-model.js';
import { FREE, type IndexRow } from '../problem/problem.js';
import { plural } from '../support/wording.js';
import { compileAloud, type Context } from './context.js';
import { refuseImpossibleRows } from './existing-suite.js';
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

/** A model's suite, generated now. */
export async function modelSuite(model: ResolvedModel, context: Context): Promise<ModelSuite> {
  const { include, encoding, cache } = context.flags;
  if (model.kind !== 'name' && (cache === 'frozen' || cache === 'refresh')) {
    throw usageError(`--cache ${cache} needs a model that the config names, as ${model.name} has no cache file.`);
  }
  const { compiled, options } = compileAloud(model, context);
  const included = include === undefined ? [] : await readIncluded(include, compiled, encoding);
  const table = requiring(compiled.table, included);
  const job = jobFor({ table }, { ...options, encoding, startedAt: PROCESS_START });
  const { rows, stats } = await search(job, model.name);

  const summary = [generationSummary(table.problem, stats)];
  if (include !== undefined) {
    const added = rows.length - included.length;
    summary.push(`Kept ${plural(included.length, 'row')} of ${include}, and added ${plural(added, 'row')}.`);
  }
  return { compiled, rows, stats, summary: summary.join('\n') };
}

async function readIncluded(path: string, compiled: CompiledModel, encoding?: string): Promise<IndexRow[]> {
  const { rows, lines, warnings } = await readSuiteFile(path, { table: compiled.table, encoding, partial: true });
  warn(warnings);
  refuseImpossibleRows({ path, rows, lines }, compiled, 'Correct or remove each, or change the model.');
  return rows;
}

/** The table with `rows` required first. The model's own required rows follow, unless one of `rows` holds them. */
function requiring(table: ModelTable, rows: IndexRow[]): ModelTable {
  const isHeld = (wanted: IndexRow): boolean =>
    rows.some((row) => wanted.every((value, column) => value === FREE || value === row[column]));
  const required = [...rows, ...table.problem.required.filter((row) => !isHeld(row))];
  return { ...table, problem: { ...table.problem, required } };
}
