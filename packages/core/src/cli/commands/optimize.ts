import { existsSync, statSync } from 'node:fs';
import { writeSuite } from '../../files/output/write-suite.js';
import { contextOf, findModel } from '../context.js';
import { readExistingSuite } from '../existing-suite.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, note, usageError } from '../messages.js';
import { checkOutput, formatOf, writeOutput } from '../output.js';
import { PROCESS_START, search, shrinkingJob } from '../search.js';
import { shrinkingSummary } from '../summary.js';

/** `covermin optimize <suite or folder>` */
export async function run(path: string, flags: Flags): Promise<ExitCode> {
  const context = contextOf(flags);
  const model = flags.model === undefined ? undefined : findModel(flags.model, context);
  if (existsSync(path) && statSync(path).isDirectory()) {
    const { optimizeFolder } = await import('../folder/optimize-folder.js');
    return optimizeFolder(path, model, context);
  }
  if (flags.shard) throw usageError(`--shard splits a folder of suites, and ${path} is not a folder.`);
  checkOutput(flags.out, [path, ...(model?.files ?? []), ...context.config.files]);

  const suite = await readExistingSuite(path, model, context);
  const { rows, stats } = await search(shrinkingJob(suite, { startedAt: PROCESS_START }), path);
  await writeOutput(await writeSuite(suite.table, rows, formatOf(flags, suite.format)), flags.out);
  note(shrinkingSummary(suite.table.problem, suite.rows.length, stats));
  return EXIT.done;
}
