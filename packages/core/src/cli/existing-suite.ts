import type { ResolvedModel } from '../config/resolve-model.js';
import { type PreparedModel, resolveOptions, type ResolvedOptions } from '../config/resolve-options.js';
import type { IndexRow } from '../engine/problem/problem.js';
import type { OutputFormat } from '../files/output/output-format.js';
import { shapeOfArrayName } from '../files/suites/nist-array.js';
import { readSuiteFile } from '../files/suites/read-suite-file.js';
import { describeImpossibleRow, impossibleRows } from '../library/given-rows.js';
import type { CompiledModel, ModelTable } from '../model/compiled-model.js';
import { CoverminError } from '../support/covermin-error.js';
import { listProblems, plural } from '../support/wording.js';
import { compileAloud, type Context } from './context.js';
import { warn } from './messages.js';

/** Rows from a file, with the line of each. */
export interface FileRows {
  path: string;
  rows: IndexRow[];
  lines: number[];
}

export interface ExistingSuite extends FileRows {
  table: ModelTable;
  /** Unset when the table was inferred from the rows. */
  compiled?: CompiledModel;
  options: ResolvedOptions;
  format: OutputFormat;
}

/** Reads a suite against a model, or infers one. The strength in a NIST array's name ranks just below the model's. */
export async function readExistingSuite(
  path: string,
  model: ResolvedModel | undefined,
  context: Context,
): Promise<ExistingSuite> {
  const { config } = context;
  const strength = shapeOfArrayName(path)?.strength ?? config.options.strength;
  const sources = { ...context, config: { ...config, options: { ...config.options, strength } } };
  const { compiled, options }: Partial<PreparedModel> & { options: ResolvedOptions } = model
    ? compileAloud(model, sources)
    : { options: resolveOptions(sources) };

  const file = await readSuiteFile(path, { table: compiled?.table, encoding: context.flags.encoding });
  warn(file.warnings);
  const table = compiled?.table ?? withStrength(file.table, options.strength);
  return { path, table, compiled, options, rows: file.rows, lines: file.lines, format: file.format };
}

/** Throws one error that names the line of each row which the model forbids. */
export function refuseImpossibleRows(
  { path, rows, lines }: FileRows,
  compiled: CompiledModel,
  advice: string,
): void {
  const broken = impossibleRows(compiled.table.problem, rows);
  if (broken.length === 0) return;
  const heading = `${path} has ${plural(broken.length, 'row')} that the model forbids. ${advice}`;
  const describe = (index: number): string =>
    `line ${lines[index]}: ${describeImpossibleRow(compiled, rows[index])}`;
  throw new CoverminError('INVALID_FILE', listProblems(heading, broken, describe));
}

function withStrength(table: ModelTable, wanted: number | 'all' = table.problem.strength): ModelTable {
  const strength = wanted === 'all' ? wanted : Math.min(wanted, table.parameters.length);
  return { ...table, problem: { ...table.problem, strength } };
}
