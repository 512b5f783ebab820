import type { CompiledModel } from '../model/compiled-model.js';
import { CoverminError } from '../support/covermin-error.js';
import { type Outcome, overallOutcome } from './diagnosis/outcome.js';
import { setupSummary } from './diagnosis/setup-summary.js';
import { emptyRowsCost, skipCost } from './lost-coverage.js';
import type { PlannedRow, RunPlan } from './plan-run.js';
import type { OutcomesOf, RowCase, SetupRows } from './runner-host.js';

interface FinishedSuite {
  table: CompiledModel['table'];
  label: string;
  /** The suite's own rows, which an isolation adds to. */
  rows: PlannedRow[];
  plan: RunPlan;
  /** One for each of the plan's rows. */
  cases: RowCase[];
  setups: SetupRows[];
  /** Some lines on the snapshots that were not checked. */
  uncheckedSnapshots(): string[];
}

/** What the outcomes of a suite's rows show: a message for each finding. */
export function conclusion(suite: FinishedSuite, outcomesOf: OutcomesOf): string[] {
  try {
    return messagesOf(suite.label, findingsOf(suite, outcomesOf));
  } catch (error) {
    return messagesOf(suite.label, [whyUnknown(error)]);
  }
}

function findingsOf(suite: FinishedSuite, outcomesOf: OutcomesOf): string[][] {
  const { table, rows, cases, setups } = suite;
  const outcomeOf = (row: RowCase): Outcome => overallOutcome(outcomesOf(row));
  const idsWhere = (test: (outcomes: Outcome[]) => boolean): Set<string> =>
    new Set(cases.filter((each) => test(outcomesOf(each))).map(({ info }) => info.id));
  const declined = idsWhere(isDeclined);
  const withDeclined = rows.map((each) => ({ ...each, skip: each.skip || declined.has(each.id) }));
  // The rows of a failed set-up have failed, but say nothing of their own values.
  const unrun = new Set(setups.flatMap((each) => (each.setup.failure ? each.rows : [])));
  const outcomes = cases.map((each) => (unrun.has(each) ? 'skipped' : outcomeOf(each)));

  let snapshotLines: string[] = [];
  try {
    if (outcomes.includes('passed')) snapshotLines = suite.uncheckedSnapshots();
  } catch (error) {
    snapshotLines = whyUnknown(error);
  }
  return [
    declined.size > 0 ? skipCost(table, withDeclined) : [],
    emptyRowsCost(
      table,
      withDeclined,
      idsWhere(({ length }) => length === 0),
    ),
    snapshotLines,
    ...setups.map((each) => setupSummary(each, outcomeOf)),
    suite.plan.conclude(outcomes, unrun.size > 0),
  ];
}

/** A runner may no longer tell what became of its tests. They have run all the same, so this fails nothing. */
function whyUnknown(error: unknown): string[] {
  if (error instanceof CoverminError) return [error.message];
  throw error;
}

/** A row counts as tested if any test in it is left, as when a body picks one of two with `skipIf`. */
function isDeclined(outcomes: Outcome[]): boolean {
  return outcomes.length > 0 && outcomes.every((outcome) => outcome === 'declined');
}

/** Has the body skipped every row that this run was to have? */
export function areAllDeclined(cases: RowCase[], outcomesOf: OutcomesOf): boolean {
  try {
    const defined = cases.filter(({ skip }) => !skip).map(outcomesOf);
    return isDeclined(defined.flat());
  } catch (error) {
    if (error instanceof CoverminError) return false;
    throw error;
  }
}

/** A message for each finding that has any lines. */
export function messagesOf(label: string, findings: string[][]): string[] {
  return findings
    .filter((lines) => lines.length > 0)
    .map((lines) => `covermin: ${label}: ${lines.join('\n  ')}`);
}
