import type { CompiledModel } from '../model/compiled-model.js';
import { type Outcome, overallOutcome } from './diagnosis/outcome.js';
import { setupSummary } from './diagnosis/setup-summary.js';
import { emptyRowsCost } from './lost-coverage.js';
import type { OneOffSnapshots } from './one-off-snapshots.js';
import type { PlannedRow, RunPlan } from './plan-run.js';
import type { RowCase, SetupRows } from './runner-host.js';

export type Conclude = (outcomesOf: (row: RowCase) => Outcome[]) => string[];

interface FinishedSuite {
  table: CompiledModel['table'];
  label: string;
  /** The suite's own rows, which an isolation adds to. */
  rows: PlannedRow[];
  plan: RunPlan;
  /** One for each of the plan's rows. */
  cases: RowCase[];
  setups: SetupRows[];
  snapshots: OneOffSnapshots;
}

/** What the outcomes of a suite's rows show: a message for each finding. */
export function conclusion(suite: FinishedSuite, outcomesOf: (row: RowCase) => Outcome[]): string[] {
  const { cases, setups } = suite;
  const outcomeOf = (row: RowCase): Outcome => overallOutcome(outcomesOf(row));
  const empty = cases.filter((each) => outcomesOf(each).length === 0).map(({ info }) => info.id);
  // The rows of a failed set-up have failed, but say nothing of their own values.
  const unrun = new Set(setups.flatMap((each) => (each.setup.failure ? each.rows : [])));
  const outcomes = cases.map((each) => (unrun.has(each) ? 'skipped' : outcomeOf(each)));
  return messagesOf(suite.label, [
    emptyRowsCost(suite.table, suite.rows, new Set(empty)),
    suite.snapshots.summary(),
    ...setups.map((each) => setupSummary(each, outcomeOf)),
    suite.plan.conclude(outcomes, unrun.size > 0),
  ]);
}

/** A message for each finding that has any lines. */
export function messagesOf(label: string, findings: string[][]): string[] {
  return findings
    .filter((lines) => lines.length > 0)
    .map((lines) => `covermin: ${label}: ${lines.join('\n  ')}`);
}
