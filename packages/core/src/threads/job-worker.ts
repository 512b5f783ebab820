import { Monitor } from '../engine/search/monitor.js';
import { solve } from '../engine/solve.js';
import type { Progress } from '../engine/task.js';
import { serve } from './bridge.js';
import { LanePool } from './lane-pool.js';
import type { Job, JobResult } from './run-job.js';

serve<Job, Progress, JobResult>(async (job, onProgress, signals) => {
  const { start, warnings } = job.startFrom
    ? await (await import('./load-start.js')).loadStart(job, job.startFrom)
    : { start: job.start, warnings: [] };
  const pool = new LanePool();
  try {
    return { ...(await solve({ ...job, start }, new Monitor(onProgress, signals), pool)), warnings };
  } finally {
    await pool.close();
  }
});
