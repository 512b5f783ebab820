import type { Environment } from '../config/read-environment.js';
import { checkCoverage } from '../engine/coverage/verifier.js';
import type { IndexRow } from '../engine/problem/problem.js';
import { type ModelTable, describeCells } from '../model/compiled-model.js';
import { formatNumber, plural } from '../support/wording.js';
import { type RowCommands, failureSummary } from './diagnosis/failure-summary.js';
import type { Outcome } from './diagnosis/outcome.js';
import type { LoadedSuite } from './load-suite.js';

/** A row as it is to be registered. */
export interface PlannedRow {
  row: IndexRow;
  id: string;
  skip: boolean;
  /** Follows the title, in brackets. */
  remark?: string;
}

/** What one run of a suite registers, and what it says afterwards. */
export interface RunPlan {
  rows: PlannedRow[];
  /** Given an outcome for each of `rows`. No lines, no message. */
  conclude(outcomes: Outcome[]): string[];
}

/** An ordinary run: the suite's rows, or this shard's, and a summary if any fail. */
export function planRun(
  { compiled, label }: LoadedSuite,
  rows: PlannedRow[],
  environment: Environment,
  commands: RowCommands,
): RunPlan {
  const { shard = { index: 1, count: 1 }, isolate } = environment;
  // Rows are dealt like cards. Each suite starts the deal elsewhere, or the first shards would get every remainder.
  // Skipped rows are dealt too, since `skip` may answer differently on each shard's machine.
  const start = Buffer.from(label).reduce((sum, byte) => sum + byte, 0);
  const dealt = rows.map((each, index) => ({
    ...each,
    skip: each.skip || (start + index) % shard.count !== shard.index - 1,
  }));
  return {
    rows: dealt,
    conclude(outcomes) {
      const results = rows
        .map((each, index) => ({ ...each, outcome: outcomes[index] }))
        .filter(({ skip }) => !skip);
      const summary = failureSummary(compiled.table, results, commands);
      if (isolate === undefined) return summary;
      return [`No row that runs here has the id ${isolate}, so COVERMIN_ISOLATE was ignored.`, ...summary];
    },
  };
}

const MOST_EXAMPLES = 3;

/** A line on the coverage that the model's `skip` function costs, if it skips anything. */
export function skipCost(table: ModelTable, rows: PlannedRow[]): string[] {
  const running = rows.filter(({ skip }) => !skip).map(({ row }) => row);
  if (running.length === rows.length) return [];
  const skipped = `Skipping ${formatNumber(rows.length - running.length)} of ${plural(rows.length, 'row')}`;
  const { covered, possible, missing } = checkCoverage(table.problem, running);
  const lost = possible - covered;
  if (lost === 0) return [`${skipped} costs no coverage.`];

  const examples: string[] = [];
  for (const cells of missing) if (examples.push(describeCells(table, cells)) === MOST_EXAMPLES) break;
  return [
    `${skipped} leaves ${formatNumber(lost)} of ${plural(possible, 'combination')} untested: ` +
      `${examples.join('; ')}${lost > examples.length ? '; …' : '.'}`,
  ];
}
