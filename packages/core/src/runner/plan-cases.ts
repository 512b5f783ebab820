import type { CompiledModel } from '../model/compiled-model.js';
import { casesBySetup } from './cases-by-setup.js';
import { conclusion, messagesOf } from './conclusion.js';
import { skipCost } from './lost-coverage.js';
import { type FoundRows, type GivenModel, ROW_ID, type RunSettings } from './node-steps.js';
import { planIsolation } from './plan-isolation.js';
import { type PlannedRow, planRun } from './plan-run.js';
import { OneOffSnapshots, strandedSnapshots } from './row-snapshots.js';
import type { Conclude, RowCase, SetupRows, SuiteSite } from './runner-host.js';

export interface SuiteCases {
  /** The rows of one set-up stand together. */
  cases: RowCase[];
  /** The same rows in the same order, or none if the model has neither `setup` nor `teardown`. */
  setups: SetupRows[];
  /** Set if these are not the committed rows. Call it before any case runs. */
  adaptSnapshots?(): void;
  /** What the outcomes show, once the cases have run: a message for each finding. */
  conclude: Conclude;
}

/** What each step from a model to its rows gave. */
interface Steps {
  given: GivenModel;
  settings: RunSettings;
  compiled: CompiledModel;
  found: FoundRows;
}

/** Prints what the steps had to say, and makes this run's cases of the rows. It needs nothing of Node. */
export function planCases(
  site: SuiteSite,
  label: string,
  { given, settings, compiled, found }: Steps,
): SuiteCases {
  const { environment, commands } = settings;
  const suite = { ...found, compiled };
  const rows = found.rows.map((row, index): PlannedRow => ({
    row,
    id: found.ids[index],
    skip: compiled.skips(row),
  }));
  const ofSkip = rows.some(({ skip }) => skip) ? [] : compiled.idleSkipWarnings(found.rows);
  const messages = [...given.warnings, ...compiled.warnings, ...ofSkip, ...found.messages];
  const notices = [...messages.map((message) => [message]), skipCost(compiled.table, rows)];
  for (const message of messagesOf(label, notices)) site.print(message);

  const isolated = rows.find(({ id, skip }) => id === environment.isolate && !skip);
  const plan = isolated
    ? planIsolation(suite, rows, isolated)
    : planRun(suite, rows, environment, {
        rerun: (id) => commands.rerun.replaceAll(ROW_ID, id),
        isolate: (id) => commands.isolate.replaceAll(ROW_ID, id),
      });
  const { cases, grouped, setups } = casesBySetup(compiled, plan.rows);
  const { snapshots } = site;
  const oneOff = environment.strength === undefined ? undefined : new OneOffSnapshots();
  const uncheckedSnapshots = (): string[] =>
    oneOff?.summary() ?? (snapshots && !isolated ? strandedSnapshots(cases, snapshots()) : []);
  return {
    cases: grouped,
    setups,
    adaptSnapshots: oneOff && snapshots && (() => oneOff.attach(snapshots())),
    conclude: (outcomesOf) =>
      conclusion({ table: compiled.table, label, rows, plan, cases, setups, uncheckedSnapshots }, outcomesOf),
  };
}
