import { sum } from '../../support/exact-math.js';
import { checkCanBeWalked } from '../coverage/verifier.js';
import { walkingWork } from '../coverage/walk-work.js';
import { greedyRows } from '../initial/chance-coverage.js';
import { splitIntoParts } from '../problem/part.js';
import type { Pace, Task } from '../task.js';
import { WORK_PER_MILLISECOND } from '../work-costs.js';
import { combinationsIn } from './effort.js';
import type { Walker } from './walker.js';

/** Verifying is timed only if, by its nominal work, it takes so long and this share of the time. */
const WORTH_TIMING = { milliseconds: 300, share: 0.03 };
/** No walk takes more work than this for a combination, which spares small models any further estimate. */
const MOST_PER_COMBINATION = 50;
const MOST_CELLS = 2e6;

/** Under a time limit, finds out how fast this machine verifies a suite for the problem, if that matters. */
export async function measurePace({ problem, settings }: Task, walker: Walker): Promise<Pace | undefined> {
  if (settings.deadline === undefined || problem.strength === 'all') return undefined;
  const [part] = splitIntoParts({ ...problem, rules: [], invalidValues: problem.sizes.map(() => []) });
  const least = Math.max(WORTH_TIMING.milliseconds, WORTH_TIMING.share * (settings.deadline - Date.now()));
  if (MOST_PER_COMBINATION * combinationsIn(part) < least * WORK_PER_MILLISECOND) return undefined;
  const rowCount = greedyRows(part);
  const work = walkingWork(part, rowCount);
  if (work < least * WORK_PER_MILLISECOND) return undefined;
  checkCanBeWalked(problem, rowCount);
  const paces = await walker.paces(
    { part, rowCount: Math.min(rowCount, Math.ceil(MOST_CELLS / part.sizes.length)) },
    work,
  );
  return { alone: Math.max(...paces), together: sum(paces) };
}
