import type { ResolvedOptions } from '../config/resolve-options.js';
import { jobFor } from '../library/job-for.js';
import { rowIds } from '../library/row-ids.js';
import type { ModelTable } from '../model/compiled-model.js';
import { distinctBy } from '../support/objects.js';
import { ProgressDisplay } from '../threads/progress-display.js';
import { type JobResult, runJobSync } from '../threads/run-job.js';
import type { IdentifiedRows } from './cache-file.js';
import { checkStart } from './check-start.js';

export interface BuiltSuite extends IdentifiedRows {
  result: JobResult;
  /** How many of the rows were there before. */
  keptCount: number;
}

/** The kept rows, completed and in their order, then the fewest that cover the rest. `label` heads the progress bar. */
export function buildSuite(
  table: ModelTable,
  options: ResolvedOptions,
  label: string,
  kept: IdentifiedRows = { rows: [], ids: [] },
): BuiltSuite {
  const job = jobFor(table, options);
  if (kept.rows.length > 0) {
    job.kept = kept.rows;
    job.keptByCache = true;
    // The kept rows take the place of a first array.
    job.startFrom = undefined;
  }
  checkStart(job);
  const display = new ProgressDisplay(label);
  let result: JobResult;
  try {
    result = runJobSync(job, { onProgress: display.update });
  } finally {
    display.close();
  }
  // Rows that differed only in a parameter that is now gone have become one.
  const distinct = distinctBy([...result.rows.keys()], (index) => String(result.rows[index]));
  const rows = distinct.map((index) => result.rows[index]);
  const idAt = new Map(result.keptPlaces.map((place, index) => [place, kept.ids[index]]));
  const keptIds = distinct.map((index) => idAt.get(index));
  return {
    rows,
    ids: rowIds(table, rows, keptIds),
    result,
    keptCount: keptIds.filter((id) => id !== undefined).length,
  };
}
