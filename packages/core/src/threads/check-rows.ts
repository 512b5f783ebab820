import { type BlockTally, checkCoverage, type CoverageCheck } from '../engine/coverage/verifier.js';
import { tallyingWork } from '../engine/coverage/walk-work.js';
import type { IndexRow, Problem } from '../engine/problem/problem.js';
import { Monitor } from '../engine/search/monitor.js';
import type { Progress } from '../engine/task.js';
import { builtFile } from '../support/node/built-file.js';
import { usableCores } from '../support/node/usable-cores.js';
import { callSync } from './bridge.js';

/** A check of less work than this is over before workers would have repaid their start. */
const LEAST_WORK_FOR_WORKERS = 2e9;

/** A job that only walks over the column sets of some rows. Plain JSON. */
export interface TallyJob {
  problem: Problem;
  rowsToTally: IndexRow[];
  workers: number;
}

/** As `checkCoverage`, with a long walk shared among workers. It blocks this thread either way. */
export function checkRows(
  problem: Problem,
  rows: IndexRow[],
  workers: number = usableCores(),
  onProgress?: (progress: Progress) => void,
): CoverageCheck {
  const work = tallyingWork(problem, rows.length);
  const monitor = new Monitor(onProgress);
  monitor.report({ phase: 'verify', fraction: 0 });
  const worker = work >= LEAST_WORK_FOR_WORKERS && workers > 1 && problem.strength !== 'all' && findWorker();
  const job: TallyJob = { problem, rowsToTally: rows, workers };
  const tally = worker ? callSync<Progress, BlockTally>(worker, job, onProgress) : undefined;
  return checkCoverage(problem, rows, monitor.meter(work), undefined, tally);
}

/** A bundle has no worker's file, and can verify all the same. */
function findWorker(): string | undefined {
  try {
    return builtFile('job-worker');
  } catch {
    return undefined;
  }
}
