import { rowIds } from '../library/row-ids.js';
import { printable } from '../model/keys.js';
import { listSome } from '../support/wording.js';
import { isolationSummary } from './diagnosis/isolation-summary.js';
import { locateCause } from './diagnosis/locate-cause.js';
import { Neighbourhood } from './diagnosis/neighbourhood.js';
import { differences } from './diagnosis/uncleared-sets.js';
import type { LoadedSuite } from './node-steps.js';
import type { PlannedRow, RunPlan } from './plan-run.js';

/** How often the row runs again, spread among its neighbours. A test that fails half the time shows in 7 of 8 runs. */
const REPEATS = 3;

/** A run of one row beside its neighbours. Their titles hold its id, so that `-t <id>` leaves them all in. */
export function planIsolation(suite: LoadedSuite, rows: PlannedRow[], target: PlannedRow): RunPlan {
  const { table } = suite.compiled;
  const around = new Neighbourhood(table.problem, target.row, (row) => !suite.compiled.skips(row));
  const neighbours = around.plan();
  const ids = rowIds(table, [...suite.rows, ...neighbours], suite.ids).slice(rows.length);
  const beside = neighbours.map((row, index): PlannedRow => {
    const changed = differences(target.row, row).map((column) => printable(table.parameters[column].name));
    return { row, id: ids[index], skip: false, remark: `${target.id} with another ${listSome(changed)}` };
  });

  const trials = [target];
  for (let repeat = 1; repeat <= REPEATS; repeat++) {
    const [from, to] = [repeat - 1, repeat].map((step) => Math.ceil((step * beside.length) / REPEATS));
    trials.push(...beside.slice(from, to), { ...target, remark: `run ${repeat + 1}` });
  }
  return {
    rows: [...trials, ...rows.filter((each) => each !== target).map((each) => ({ ...each, skip: true }))],
    conclude(outcomes, hasFailedSetup) {
      const results = trials.map((trial, index) => ({ ...trial, outcome: outcomes[index] }));
      return isolationSummary(table, results, locateCause(table.problem, around, results), hasFailedSetup);
    },
  };
}
