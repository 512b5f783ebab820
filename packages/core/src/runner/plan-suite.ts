import { rowCommands } from './commands.js';
import { failureSummary } from './diagnosis/failure-summary.js';
import type { LoadedSuite, SuiteCall } from './load-suite.js';
import type { PlannedRow, RunPlan } from './run-plan.js';

/** An ordinary run: the suite's rows, or this shard's, and a summary if any fail. */
export function planSuite(call: SuiteCall, { compiled }: LoadedSuite, rows: PlannedRow[]): RunPlan {
  const { host, label, environment } = call;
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
      const summary = failureSummary(compiled.table, results, rowCommands(host, environment));
      if (isolate === undefined) return summary;
      return [`No row that runs here has the id ${isolate}, so COVERMIN_ISOLATE was ignored.`, ...summary];
    },
  };
}
