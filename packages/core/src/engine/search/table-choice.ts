import { hasBit } from '../../support/bits.js';
import { Random } from '../../support/random.js';
import { indexBlocks, indexOf, totalSize } from '../coverage/combination-index.js';
import { strongerThan } from '../coverage/implications.js';
import { scannedRows, type Target } from '../coverage/needed-combinations.js';
import { greedyRows } from '../initial/chance-coverage.js';
import { bytesPerCombination } from '../mpo/dense-table.js';
import { bytesPerListed } from '../mpo/listed-table.js';
import type { PartTask } from '../parts.js';
import type { Grid } from '../problem/grid.js';
import { highestStrength } from '../problem/part.js';
import { denseBytes, fitsTable, LISTED_BYTES, tablesThatFit } from '../size-limits.js';
import { WORK } from '../work-costs.js';
import { combinationsIn, countingWork } from './effort.js';
import type { Goal } from './goal.js';
import type { Reduction } from './reduce.js';

/** Combinations drawn to estimate how many are rare. */
const SAMPLE = 4_000;
/** With fewer combinations than this, a dense table is quick anyway. */
const LEAST_FOR_LIST = 2e5;
/** A list pays where at most this share of the combinations is rare in the first array. */
const MOST_RARE_SHARE = 0.01;
/** As rows go, more combinations become rare. Memory is planned for so many times the first number. */
const LIST_GROWTH = 8;
/** A round lasts at least so many times the work of setting up a table. */
const TABLES_PER_ROUND = { dense: 6, listed: 20 };

/** A dense table of more combinations outgrows every cache, and a move costs no less on it than without one. */
export const MOST_FOR_DENSE = 1e8;
/** A dense table is not worth filling if that takes more than this work, and this share of the allotment. */
const COSTLY_FILLING = { work: 1e9, share: 0.25 };

/** Does the part have the room for a table, and the time? */
export function hasTable(
  { problem, settings, planner, part: whole }: PartTask,
  { part, isTangled, isMixed }: Reduction,
): boolean {
  const isPairwise = highestStrength(part) <= 2;
  const canList = settings.method === 'tuned' && (isTangled || isMixed || isPairwise);
  if (!fitsTable(whole, canList ? LISTED_BYTES : bytesPerCombination(0), settings)) return false;
  const combinations = combinationsIn(part);
  if (combinations < LEAST_FOR_LIST || (canList && (isTangled || isPairwise))) return true;
  // Only a table can apply weights, which is worth its time.
  if (problem.weights && settings.deadline === undefined) return true;
  const rowCount = greedyRows(part);
  const { work } = planner.allotmentFor(whole, rowCount);
  // Greedy placement cannot be cut short, and walks take a fraction of its time.
  if (canList)
    return (
      settings.deadline === undefined ||
      WORK.listed.placeAll(combinations) <= Math.max(COSTLY_FILLING.work, work)
    );
  const costly = Math.max(COSTLY_FILLING.work, COSTLY_FILLING.share * work);
  return combinations <= MOST_FOR_DENSE && countingWork(part, rowCount) <= costly;
}

/** The table on which lanes search. */
export interface TableChoice {
  /** Present for a `ListedTable`: how many combinations it may hold before it starts afresh. */
  mostListed?: number;
  /** About the work of setting one up. */
  work: number;
  /** The least work for a round. A lane may have to set a table up in it, and loses a scan that its end cuts short. */
  leastRound: number;
  /** How many lanes have the room and the time for one. */
  lanes: number;
  /** Is there the room for one, whatever the time? */
  fits: boolean;
}

/**
 * A dense table scores every move exactly, but takes long to fill and to update. So a tangled part gets a listed one, as does
 * a large mixed part of which few combinations are rare, and any part if a dense one would leave them no search at all.
 */
export function chooseTable(task: PartTask, target: Goal, grid: Grid): TableChoice {
  const { planner, settings } = task;
  const { part } = target;
  const allotment = planner.allotmentFor(task.part, grid.rowCount);
  const combinations = combinationsIn(part);
  const choice = (kind: keyof typeof TABLES_PER_ROUND, work: number, bytes: number): TableChoice => ({
    work,
    leastRound: TABLES_PER_ROUND[kind] * work,
    lanes: 2 * work < allotment.work ? Math.min(allotment.lanes, tablesThatFit(bytes, grid, settings)) : 0,
    fits: tablesThatFit(bytes, grid, settings) > 0,
  });
  const dense = choice('dense', countingWork(part, grid.rowCount), denseBytes(part, grid));
  const mayPay = target.isTangled || (target.isMixed && combinations >= LEAST_FOR_LIST) || dense.lanes === 0;
  if (settings.method === 'paper' || !mayPay) return dense;

  const share = rareShare(target, grid, new Random(task.seed, 'sample'));
  const rareCount = Math.max(share, 1 / SAMPLE) * combinations;
  const strength = highestStrength(part);
  const mostListed = Math.ceil(LIST_GROWTH * rareCount + LEAST_FOR_LIST);
  const listed = choice(
    'listed',
    WORK.listed.setUp(combinations, rareCount, grid.cells.length),
    combinations / 4 + LIST_GROWTH * rareCount * bytesPerListed(strength),
  );
  const pays = target.isTangled || share <= MOST_RARE_SHARE || dense.lanes === 0;
  // Lanes on listed tables all search alike, so sharing a thread's time among them would gain nothing.
  const lanes = allotment.deadline < Infinity ? Math.min(listed.lanes, settings.workers) : listed.lanes;
  return pays && lanes > 0 ? { ...listed, lanes, mostListed } : { ...dense, fits: dense.fits || listed.fits };
}

/** About the share of all combinations that a `ListedTable` would start with. */
function rareShare({ part, needed, implications }: Target, grid: Grid, random: Random): number {
  const indexes = indexBlocks(part.sizes, part.blocks);
  const { rowSets } = scannedRows(part, grid);
  const size = totalSize(indexes);
  let rare = 0;
  for (let drawn = 0; drawn < SAMPLE && size > 0; drawn++) {
    const combination = random.below(size);
    if (needed && !hasBit(needed, combination)) continue;
    const index = indexOf(indexes, combination);
    const cells = index.cellsOf(combination);
    const isRare = rowSets.next(cells, rowSets.next(cells, 0, false) + 1, false) < 0;
    if (isRare && !(needed && strongerThan(cells, index, needed, implications) >= 0)) rare++;
  }
  return rare / SAMPLE;
}
