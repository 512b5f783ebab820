import { wordsFor } from '../../support/bits.js';
import { CoverminError } from '../../support/covermin-error.js';
import { Meter } from '../../support/meter.js';
import { distinctBy } from '../../support/objects.js';
import { formatNumber } from '../../support/wording.js';
import { boundFromSizes } from '../coverage/lower-bound.js';
import { walkingWork } from '../coverage/walk-work.js';
import { greedyRows } from '../initial/chance-coverage.js';
import { completeArray, constructedStart, givenArray } from '../initial/first-array.js';
import type { IpogContext } from '../initial/ipog.js';
import type { PartSuite, PartTask } from '../parts.js';
import { countCombinations } from '../problem/blocks.js';
import type { Candidate } from '../problem/candidate.js';
import { Objective } from '../problem/objective.js';
import { isPlain, type Part, sizesIn } from '../problem/part.js';
import type { Start } from '../problem/problem.js';
import { howManyFit } from '../size-limits.js';
import { completeByWalks } from './complete-by-walks.js';
import { countingWork } from './effort.js';
import { buildingContext, isWorthReplacing } from './first-arrays.js';
import { asFound } from './order-rows.js';
import type { Reduction } from './reduce.js';
import { shrinkByWalks } from './shrink-by-walks.js';

/** The share of the allotment for a first array. */
const FIRST_SHARE = 0.5;
/** Under a time limit, a construction that is slower than its counted work may take so many times as long, and no longer. */
const MOST_SLOWDOWN = 0.95 / FIRST_SHARE;
/** However little is allotted, a first array gets this share of the work of a walk. */
const LEAST_WALKS = 0.1;
/** A construction that finds nothing tries again with so many times the work, until that is as much as completing by walks. */
const RETRY = { factor: 2, mostWalks: 3 };
/** Without a time limit, IPOG may take this much work. Its array is smaller than one completed by walks. */
const MOST_FOR_IPOG = 6e10;
/** An array that is completed by walks has up to this many times the rows of IPOG's. */
const MARGIN = 1.2;
/** IPOG has a word for each way to give values to one column fewer than the strength. */
const BYTES_PER_PREFIX = 4;

/**
 * The steps for a part whose combinations are too many for a table. Its memory grows only with its array, and its rows
 * stay in the order in which they were found.
 */
export async function suiteWithoutTable(task: PartTask, reduction: Reduction): Promise<PartSuite> {
  const { mustCover, askedRows } = task;
  const { part } = reduction;
  const first = await firstArray(task, reduction);
  const lowerBound = Math.max(
    1,
    mustCover === 'start' ? 0 : boundFromSizes(part),
    distinctBy(askedRows, String).length,
  );
  const objective = new Objective(Math.max(lowerBound, part.required.length));
  const { grid, work } = await shrinkByWalks(task, reduction, objective, first.grid);
  return { rows: asFound(grid), origin: first.origin, lowerBound, work };
}

async function firstArray(task: PartTask, reduction: Reduction): Promise<Candidate> {
  const { start, mustCover } = task;
  const context = buildingContext(task);
  if (!start || mustCover === 'possible') return completedArray(task, reduction, start, context);
  const own =
    isWorthReplacing(task, reduction.part) && (await completedArray(task, reduction, undefined, context));
  return own && own.grid.rowCount < start.rows.length ? own : givenArray(reduction.part, start, context);
}

async function completedArray(
  task: PartTask,
  { part, isTangled, isMixed }: Reduction,
  given: Start | undefined,
  context: IpogContext,
): Promise<Candidate> {
  const { settings, planner, monitor } = task;
  const rowCount = greedyRows(part);
  const mayConstruct = !settings.onlyIpog && !isTangled && (!isMixed || isPlain(part));
  const start = given ?? (mayConstruct ? construction(task, part, rowCount, context) : undefined);
  if (start && !given && isPlain(part)) return givenArray(part, start, context);

  const ipogWork = countingWork(part, rowCount);
  const hasRoom = howManyFit(ipogBytes(part), settings) >= 1;
  if (settings.onlyIpog && !given && !hasRoom) {
    throw new CoverminError(
      'LIMIT',
      `IPOG needs more than the limit of ${formatNumber(settings.maxMemory)} MiB for this model. ` +
        "Leave initial at 'auto', or raise maxMemory (--max-memory).",
    );
  }
  const hasTime =
    ipogWork <= (settings.deadline === undefined ? MOST_FOR_IPOG : spareWork(task, part, rowCount, 0));
  if (hasRoom && (hasTime || settings.onlyIpog)) {
    monitor.expect(planner.millisecondsFor(ipogWork) + planner.millisecondsToVerify(rowCount));
    return completeArray(part, start, context);
  }
  const packing = spareWork(task, part, rowCount, 1);
  monitor.expect(planner.millisecondsFor(packing) + 2 * planner.millisecondsToVerify(MARGIN * rowCount));
  return completeByWalks(part, start, packing, task, context);
}

/** `rowCount` is about what a greedy array would have. */
function construction(task: PartTask, part: Part, rowCount: number, context: IpogContext): Start | undefined {
  const { settings, planner, monitor } = task;
  const { signals } = monitor;
  const mostWork = RETRY.mostWalks * walkingWork(part, rowCount);
  for (let work = spareWork(task, part, rowCount, isPlain(part) ? 0 : 1); ; work *= RETRY.factor) {
    monitor.expect(planner.millisecondsFor(work) + planner.millisecondsToVerify(rowCount));
    const wasInterrupted = signals.interrupted;
    const began = Date.now();
    const mustStop = (): boolean => {
      if (settings.deadline !== undefined)
        meter.catchUp((Date.now() - began) / planner.millisecondsFor(MOST_SLOWDOWN));
      return signals.interrupted && !wasInterrupted;
    };
    const meter: Meter = new Meter(work, mustStop, monitor.meter(work));
    const start = constructedStart(part, context, meter, isPlain(part) ? MARGIN * rowCount : rowCount);
    context.onRow?.(start?.rows.length ?? 0);
    // An interruption ends the try in hand, but the user still waits for a complete suite: the quickest.
    if (!start && signals.interrupted && !wasInterrupted) return construction(task, part, rowCount, context);
    if (start || RETRY.factor * work > mostWork) return start;
  }
}

/** The work for one step of a first array, which so many walks must follow. */
function spareWork(
  { planner, monitor, part: whole }: PartTask,
  part: Part,
  rowCount: number,
  walks: number,
): number {
  const walk = walkingWork(part, rowCount);
  const work = monitor.signals.interrupted ? 0 : planner.allotmentWithoutTable(whole, rowCount).work;
  const walking = (walks * planner.millisecondsToWalk(walk)) / planner.millisecondsFor(1);
  return Math.max(FIRST_SHARE * (work - walking), LEAST_WALKS * walk);
}

function ipogBytes(part: Part): number {
  const prefixes = part.blocks.map((block) => countCombinations(sizesIn(part, block), block.strength - 1));
  return BYTES_PER_PREFIX * wordsFor(Math.max(...part.sizes)) * Math.max(...prefixes);
}
