import { showValue } from '../config/check-options.js';
import { type Environment, readEnvironment } from '../config/read-environment.js';
import { isRowId } from '../library/row-ids.js';
import { CoverminError } from '../support/covermin-error.js';
import { casesBySetup } from './cases-by-setup.js';
import { rowCommands } from './commands.js';
import { type Conclude, conclusion, messagesOf } from './conclusion.js';
import { loadSuite } from './load-suite.js';
import { skipCost } from './lost-coverage.js';
import { OneOffSnapshots } from './one-off-snapshots.js';
import { planIsolation } from './plan-isolation.js';
import { type PlannedRow, planRun } from './plan-run.js';
import type { RowCase, SetupRows, SuiteSite } from './runner-host.js';

export interface SuiteCases {
  /** The rows of one set-up stand together. */
  cases: RowCase[];
  /** The same rows in the same order, or none if the model has neither `setup` nor `teardown`. */
  setups: SetupRows[];
  /** Set if these are not the committed rows. Give it the runner's snapshots before any case runs. */
  adaptSnapshots?: OneOffSnapshots['attach'];
  /** What the outcomes show, once the cases have run: a message for each finding. */
  conclude: Conclude;
}

/** A suite's rows as this run is to have them: titled, skipped, sharded or isolated. Any runner can register them. */
export function suiteCases(site: SuiteSite, name: string, model: unknown): SuiteCases {
  const environment = checkedEnvironment();
  const suite = loadSuite(site, name, model, environment);
  const { compiled, label, ids } = suite;
  const rows = suite.rows.map((row, index): PlannedRow => ({
    row,
    id: ids[index],
    skip: compiled.skips(row),
  }));
  const notices = [...suite.messages.map((message) => [message]), skipCost(compiled.table, rows)];
  for (const message of messagesOf(label, notices)) site.print(message);

  const isolated = rows.find(({ id, skip }) => id === environment.isolate && !skip);
  const plan = isolated
    ? planIsolation(suite, rows, isolated)
    : planRun(suite, rows, environment, rowCommands(site, environment));
  const { cases, grouped, setups } = casesBySetup(compiled, plan.rows);
  const snapshots = new OneOffSnapshots();
  return {
    cases: grouped,
    setups,
    adaptSnapshots: environment.strength === undefined ? undefined : snapshots.attach.bind(snapshots),
    conclude: (outcomesOf) =>
      conclusion({ table: compiled.table, label, rows, plan, cases, setups, snapshots }, outcomesOf),
  };
}

function checkedEnvironment(): Environment {
  const environment = readEnvironment();
  const { isolate } = environment;
  if (isolate === undefined || isRowId(isolate)) return environment;
  throw new CoverminError(
    'INVALID_CONFIG',
    `COVERMIN_ISOLATE must be the id that starts a row's title, such as k3f9x2, not ${showValue(isolate)}.`,
  );
}
