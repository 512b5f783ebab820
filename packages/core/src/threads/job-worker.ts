import { Possibilities } from '../engine/coverage/possibilities.js';
import type { BlockTally } from '../engine/coverage/verifier.js';
import { Monitor } from '../engine/search/monitor.js';
import { Walker } from '../engine/search/walker.js';
import { solve } from '../engine/solve.js';
import type { Progress } from '../engine/task.js';
import { serve } from './bridge.js';
import type { TallyJob } from './check-rows.js';
import { LanePool } from './lane-pool.js';
import type { Job, JobResult } from './run-job.js';

serve<Job | TallyJob, Progress, JobResult | BlockTally>(async (job, onProgress, signals) => {
  const monitor = new Monitor(onProgress, signals);
  const pool = new LanePool();
  try {
    return await ('rowsToTally' in job ? tally(job, monitor, pool) : generate(job, monitor, pool));
  } finally {
    await pool.close();
  }
});

async function generate(job: Job, monitor: Monitor, pool: LanePool): Promise<JobResult> {
  const { start, warnings } = job.startFrom
    ? await (await import('./load-start.js')).loadStart(job, job.startFrom)
    : { start: job.start, warnings: [] };
  return { ...(await solve({ ...job, start }, monitor, pool)), warnings };
}

function tally(
  { problem, rowsToTally, workers }: TallyJob,
  monitor: Monitor,
  pool: LanePool,
): Promise<BlockTally> {
  monitor.report({ phase: 'verify', fraction: 0 });
  const counts = new Possibilities(problem, monitor.meter()).countsEach(rowsToTally);
  return new Walker(pool, workers, monitor).tally(
    problem,
    rowsToTally.filter((_, index) => counts[index]),
  );
}
