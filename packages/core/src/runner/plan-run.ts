import type { Environment } from '../config/read-environment.js';
import { shardFilter } from '../config/shards.js';
import type { IndexRow } from '../engine/problem/problem.js';
import { type RowCommands, failureSummary } from './diagnosis/failure-summary.js';
import type { Outcome } from './diagnosis/outcome.js';
import type { LoadedSuite } from './node-steps.js';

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
  /** Given an outcome for each of `rows`, in which those of a failed set-up did not run. No lines, no message. */
  conclude(outcomes: Outcome[], hasFailedSetup: boolean): string[];
}

/** An ordinary run: the suite's rows, or this shard's, and a summary if any fail. */
export function planRun(
  suite: LoadedSuite,
  rows: PlannedRow[],
  environment: Environment,
  commands: RowCommands,
): RunPlan {
  const { compiled } = suite;
  const { shard, isolate } = environment;
  const isInShard = shardFilter(compiled.table.problem, suite.rows, shard);
  // Skipped rows are dealt too, since `skip` may answer differently on each shard's machine.
  const dealt = rows.map((each, place) => ({ ...each, skip: each.skip || !isInShard(place) }));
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
