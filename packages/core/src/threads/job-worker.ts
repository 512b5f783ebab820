import { solve } from '../engine/solve.js';
import type { Progress } from '../engine/task.js';
import { serve } from './bridge.js';
import type { Job, JobResult } from './job.js';

serve<Job, Progress, JobResult>(async ({ table, start: source, ...rest }, onProgress, signals) => {
  const { start, warnings } =
    !source || 'rows' in source
      ? { start: source, warnings: [] }
      : await (await import('./load-start.js')).loadStart(table, source);
  const solution = await solve({ problem: table.problem, start, ...rest }, { onProgress, signals });
  return { ...solution, warnings };
});
