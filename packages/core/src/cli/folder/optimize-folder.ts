import { setMaxListeners } from 'node:events';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { ResolvedModel } from '../../config/resolve-model.js';
import { resolveOptions } from '../../config/resolve-options.js';
import { shardByCost } from '../../config/shards.js';
import { writeSuite } from '../../files/output/write-suite.js';
import { ProgressDisplay } from '../../threads/progress-display.js';
import { runJob } from '../../threads/run-job.js';
import { fingerprintOf } from '../../cache/fingerprint.js';
import { CoverminError } from '../../support/covermin-error.js';
import { formatNumber, messageOf, plural } from '../../support/wording.js';
import { compileAloud, type Context } from '../context.js';
import { readExistingSuite } from '../existing-suite.js';
import { EXIT, type ExitCode } from '../messages.js';
import { interruptibly } from '../interruption.js';
import { note, usageError } from '../messages.js';
import { writeOutput } from '../output.js';
import { shrinkingJob } from '../search.js';
import { planFolder } from './plan-folder.js';
import { Results, RESULTS_FOLDER, type Entry, type Result } from './results.js';
import { resultsTable } from './results-table.js';
import { costOf } from './suite-cost.js';

/** What the suites of one run have in common. */
interface Run {
  model?: ResolvedModel;
  context: Context;
  workers: number;
  results: Results;
}

/** Shrinks every suite below a folder that is not done yet, and prints the table for all that are. */
export async function optimizeFolder(
  folder: string,
  model: ResolvedModel | undefined,
  context: Context,
): Promise<ExitCode> {
  const { out, format, shard = { index: 1, count: 1 } } = context.flags;
  if (out === undefined || out === '-') {
    throw usageError(`${folder} is a folder, so the results need one too: add --out <folder>.`);
  }
  const options = resolveOptions({ ...context, model });
  const fingerprint = model && fingerprintOf(compileAloud(model, context).compiled.table);
  const results = new Results(out, JSON.stringify([options.strength, fingerprint, format]));
  const all = planFolder(folder, out, format, [...(model?.files ?? []), ...context.config.files]);
  const costed = all.map((entry) => ({
    ...entry,
    cost: costOf(entry.name, existsSync(entry.input) ? statSync(entry.input).size : 0, options),
  }));
  const entries = shardByCost(costed, shard).map((entry) => ({ ...entry, result: results.find(entry) }));
  mkdirSync(join(out, RESULTS_FOLDER), { recursive: true });

  const earlier = entries.flatMap(({ result }) => result ?? []);
  const pending = entries.filter(({ result }) => result === undefined);
  const part =
    shard.count > 1 ? ` of ${formatNumber(all.length)}, in shard ${shard.index}/${shard.count}` : '';
  note(`${folder}: ${plural(entries.length, 'suite')}${part}, ${formatNumber(earlier.length)} done already.`);

  const run = { model, context, workers: options.workers, results };
  const { done, failed } = await interruptibly('Stopping.', (signal) => shrinkAll(pending, run, signal));
  await writeOutput(resultsTable([...earlier, ...done]));

  if (failed > 0) note(`${plural(failed, 'file')} could not be shrunk: see the errors above.`);
  const left = pending.length - done.length - failed;
  if (left > 0) note(`${plural(left, 'suite')} left. Run the same command to resume.`);
  return left > 0 ? EXIT.interrupted : failed > 0 ? EXIT.badInput : EXIT.done;
}

async function shrinkAll(
  entries: Entry[],
  run: Run,
  signal: AbortSignal,
): Promise<{ done: Result[]; failed: number }> {
  const sideBySide = Math.max(1, Math.min(run.workers, entries.length));
  const each = { ...run, workers: Math.floor(run.workers / sideBySide) };
  const display = new ProgressDisplay(plural(entries.length, 'suite'));
  const done: Result[] = [];
  let failed = 0;
  setMaxListeners(0, signal);

  await pLimit(sideBySide).map(entries, async (entry) => {
    let line: string;
    try {
      signal.throwIfAborted();
      const result = await shrink(entry, each, signal);
      done.push(result);
      const { rowsBefore, rowsAfter, seconds } = result;
      line = `${entry.name}: ${formatNumber(rowsBefore)} → ${plural(rowsAfter, 'row')} in ${seconds.toFixed(1)} s`;
    } catch (error) {
      if (signal.aborted) return;
      failed++;
      const namesFile = error instanceof CoverminError && error.message.includes(entry.input);
      line = `error: ${namesFile ? '' : `${entry.input}: `}${messageOf(error)}`;
    }
    const finished = done.length + failed;
    display.close();
    note(`[${finished}/${entries.length}] ${line}`);
    display.update({ phase: 'optimize', fraction: finished / entries.length });
  });
  display.close();
  return { done, failed };
}

async function shrink(
  entry: Entry,
  { model, context, workers, results }: Run,
  signal: AbortSignal,
): Promise<Result> {
  const startedAt = Date.now();
  const suite = await readExistingSuite(entry.input, model, context);
  const { rows } = await runJob(shrinkingJob(suite, { workers, startedAt }), { signal });
  await writeOutput(await writeSuite(suite.table, rows, context.flags.format ?? suite.format), entry.output);

  const { strength, sizes } = suite.table.problem;
  const result = {
    strength,
    values: Math.max(...sizes),
    parameters: sizes.length,
    rowsBefore: suite.rows.length,
    rowsAfter: rows.length,
    seconds: (Date.now() - startedAt) / 1000,
  };
  await results.save(entry, result);
  return result;
}
