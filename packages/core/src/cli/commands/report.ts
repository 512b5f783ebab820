import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { resolveOptions } from '../../config/resolve-options.js';
import { isSuiteFile } from '../../files/suites/is-suite-file.js';
import { rowIds } from '../../library/row-ids.js';
import { renderReport } from '../../report/render-report.js';
import { contextOf, findModel, type Context } from '../context.js';
import { readExistingSuite } from '../existing-suite.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, note, usageError, warn } from '../messages.js';
import { modelSuite } from '../model-suite.js';
import { checkOutput, writeOutput } from '../output.js';

/** `covermin report <suite or model>` */
export async function run(source: string, flags: Flags): Promise<ExitCode> {
  const context = contextOf(flags);
  const out = flags.out ?? (process.stdout.isTTY ? 'covermin-report.html' : undefined);
  const isSuite =
    flags.model !== undefined ||
    (!context.config.models.has(source) &&
      existsSync(source) &&
      isSuiteFile(source, { encoding: flags.encoding }));
  await writeOutput(await (isSuite ? suitePage : modelPage)(source, context, out), out);
  if (out !== undefined && out !== '-') note(`Wrote ${out}`);
  return EXIT.done;
}

async function suitePage(path: string, context: Context, out?: string): Promise<string> {
  const { flags, config } = context;
  if (flags.include !== undefined)
    throw usageError(`--include adds rows to a model, and ${path} is a suite.`);
  const model = flags.model === undefined ? undefined : findModel(flags.model, context);
  checkOutput(out, [path, ...(model?.files ?? []), ...config.files]);
  const { table, rows, compiled, format, options } = await readExistingSuite(path, model, context);
  if (!model && format !== 'nist') {
    warn([
      'Without --model, only the values in the suite are known, and every combination counts as possible.',
    ]);
  }
  return renderReport({
    title: basename(path),
    table,
    rows,
    budget: options.budget,
    describeRule: compiled?.describeRule,
  });
}

async function modelPage(source: string, context: Context, out?: string): Promise<string> {
  const { flags, config } = context;
  const model = findModel(source, context);
  const { initial, budget } = resolveOptions({ ...context, model });
  checkOutput(out, [...model.files, ...config.files, flags.include, initial]);
  const { compiled, rows, stats, summary, ...suite } = await modelSuite(model, context);
  note(summary);
  const { table, describeRule } = compiled;
  const title = model.kind === 'file' ? basename(source) : source;
  return renderReport({
    title,
    table,
    rows,
    ids: suite.ids ?? rowIds(table, rows),
    stats,
    budget,
    describeRule,
  });
}
