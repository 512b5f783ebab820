import { log } from '../../support/exact-math.js';
import { Random } from '../../support/random.js';
import { combinationsPerRow } from '../coverage/combination-index.js';
import { boundFromSizes, largestSet } from '../coverage/lower-bound.js';
import { completeArray, constructedArray, givenArray, placedArray } from '../initial/first-array.js';
import type { IpogContext } from '../initial/ipog.js';
import type { PartTask } from '../parts.js';
import type { Candidate } from '../problem/candidate.js';
import { Objective } from '../problem/objective.js';
import { isPlain, type Part } from '../problem/part.js';
import type { Start } from '../problem/problem.js';
import { checkRowCount } from '../size-limits.js';
import { countingWork } from './effort.js';
import type { Reduction } from './reduce.js';

/** A first look for a construction takes at most this much work, and this share of the allotment. */
const QUICK_CONSTRUCTION = { work: 2e7, share: 0.1 };
/** With a construction in hand, IPOG is left out if it would take more than this, and this share of the allotment. */
const COSTLY_IPOG = { work: 1e9, share: 0.15 };
/** A construction that may spare so costly an IPOG gets up to this much, and this share of what IPOG would take. */
const INSTEAD_OF_IPOG = { work: 3e9, share: 0.15 };
/** IPOG's array for a mixed part has about this share of the rows that `greedyBound` allows. */
const MIXED_ROWS = 1 / 8;
/** MPO never takes away so much that a first array this many times `maxRows` could end below it. */
const HOPELESS_EXCESS = 2;

/** One array, or IPOG's and a smaller construction. Both are worth a lane: algebra often leaves MPO nothing to work with. */
export function firstArrays(task: PartTask, reduction: Reduction): Candidate[] {
  const { part } = reduction;
  const { start, mustCover } = task;
  const context = buildingContext(task);
  if (!start) return ownArrays(task, reduction, context);
  // Any one row serves a part without blocks, and no search is spent on it.
  if (part.blocks.length === 0) {
    const rows = part.required.length > 0 ? [] : start.rows.slice(0, 1);
    return [completeArray(part, { ...start, rows }, context)];
  }
  if (mustCover === 'possible') return [greedyArray(task, reduction, start, context)];
  const own = isWorthReplacing(task, part) ? ownArrays(task, reduction, context) : [];
  return own[0]?.grid.rowCount < start.rows.length ? own : [givenArray(part, start, context)];
}

export function buildingContext({ seed, settings, solver, meter, monitor }: PartTask): IpogContext {
  return {
    solver,
    meter,
    random: new Random(seed),
    onRow: (count) => checkRowCount(Math.floor(count / HOPELESS_EXCESS), settings, 'at least'),
    onProgress: (fraction) => monitor.report({ phase: 'initial', fraction }),
  };
}

/** A suite that any greedy method would beat is quicker replaced than shrunk. */
export function isWorthReplacing({ start, settings }: PartTask, part: Part): boolean {
  return start!.rows.length > greedyBound(part) && settings.method === 'tuned';
}

/**
 * IPOG visits every combination of every row, and asks the solver about each cell. Where that is dear, placing is
 * quicker. The paper's method keeps to IPOG, from which the paper started.
 */
function greedyArray(
  { settings }: PartTask,
  { part, implications, isTangled, isMixed }: Reduction,
  start: Start | undefined,
  context: IpogContext,
): Candidate {
  const isCostly = countingWork(part, MIXED_ROWS * greedyBound(part)) > COSTLY_IPOG.work;
  return settings.method === 'tuned' && !settings.onlyIpog && (isTangled || (isMixed && isCostly))
    ? placedArray(part, start, implications, context)
    : completeArray(part, start, context);
}

function ownArrays(task: PartTask, reduction: Reduction, context: IpogContext): Candidate[] {
  const { settings, planner } = task;
  const { part } = reduction;
  // Under constraints a construction has to be mended, which takes as long as IPOG. That is left to the second lane.
  if (settings.onlyIpog || !isPlain(part)) return [greedyArray(task, reduction, undefined, context)];

  const most = greedyBound(part);
  const quick = Math.min(
    QUICK_CONSTRUCTION.work,
    QUICK_CONSTRUCTION.share * planner.allotmentFor(part, most).work,
  );
  const greedyWork = countingWork(part, most / 2);
  const instead =
    greedyWork > COSTLY_IPOG.work ? Math.min(INSTEAD_OF_IPOG.work, INSTEAD_OF_IPOG.share * greedyWork) : 0;
  const built = constructedArray(part, context, context.meter.portion(Math.max(quick, instead)), most + 1);
  if (!built) return [greedyArray(task, reduction, undefined, context)];

  const objective = new Objective(boundFromSizes(part));
  const { rowCount } = built.grid;
  const costly = Math.max(COSTLY_IPOG.work, COSTLY_IPOG.share * planner.allotmentFor(part, rowCount).work);
  if (objective.isMet(built.grid) || countingWork(part, rowCount) > costly) return [built];
  const greedy = greedyArray(task, reduction, undefined, context);
  return objective.isBetter(built.grid, greedy.grid) ? [greedy, built] : [greedy];
}

/** Without constraints, picking the best row each time never takes more rows than this (Stein, Lovász, Johnson). */
function greedyBound(part: Part): number {
  const largest = Math.max(1, ...part.blocks.map((block) => largestSet(part, block)));
  return part.required.length + Math.ceil(largest * (1 + log(Math.max(1, combinationsPerRow(part.blocks)))));
}
