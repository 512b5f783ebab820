import { combinationsPerRow } from '../coverage/combination-index.js';
import { boundFromSizes, largestSet } from '../coverage/lower-bound.js';
import { completeArray, constructedArray, type FirstArray, givenArray } from '../initial/first-array.js';
import type { IpogContext } from '../initial/ipog.js';
import { isPlain, type Part } from '../problem/part.js';
import type { Start } from '../problem/start.js';
import type { SearchSettings } from '../task.js';
import { type BudgetPlanner, countingWork } from './budget.js';

/** A first look for a construction takes at most this much work, and this share of the budget. */
const QUICK_CONSTRUCTION = { work: 2e7, share: 0.1 };
/** With a construction in hand, IPOG is left out if it would take more than this, and this share of the budget. */
const COSTLY_IPOG = { work: 1e9, share: 0.15 };
/** A construction that may spare so costly an IPOG gets up to this much, and this share of what IPOG would take. */
const INSTEAD_OF_IPOG = { work: 3e9, share: 0.15 };

interface Choice {
  part: Part;
  start?: Start;
  settings: SearchSettings;
  planner: BudgetPlanner;
}

/**
 * One array, or IPOG's and a smaller construction. Both are worth a lane: algebra often leaves MPO nothing to work with.
 * With `fillGaps`, a given start is completed; otherwise it only has to be kept.
 */
export function firstArrays(choice: Choice, fillGaps: boolean, context: IpogContext): FirstArray[] {
  const { part, start, settings } = choice;
  // Any one row serves a part without blocks, and no search is spent on it.
  if (start && part.blocks.length === 0) {
    const rows = part.required.length > 0 ? [] : start.rows.slice(0, 1);
    return [completeArray(part, { ...start, rows }, context)];
  }
  if (start && fillGaps) return [completeArray(part, start, context)];
  if (!start) return ownArrays(choice, context);
  // A suite that any greedy method would beat is quicker replaced than shrunk.
  const own =
    start.rows.length > greedyBound(part) && settings.method === 'tuned' ? ownArrays(choice, context) : [];
  return own[0]?.grid.rowCount < start.rows.length ? own : [givenArray(part, start, context)];
}

function ownArrays({ part, settings, planner }: Choice, context: IpogContext): FirstArray[] {
  // Under constraints a construction has to be mended, which takes as long as IPOG. That is left to the second lane.
  if (!settings.constructions || !isPlain(part)) return [completeArray(part, undefined, context)];

  const most = greedyBound(part);
  const quick = Math.min(
    QUICK_CONSTRUCTION.work,
    QUICK_CONSTRUCTION.share * planner.budgetFor(part, most).work,
  );
  const greedyWork = countingWork(part, most / 2);
  const instead =
    greedyWork > COSTLY_IPOG.work ? Math.min(INSTEAD_OF_IPOG.work, INSTEAD_OF_IPOG.share * greedyWork) : 0;
  const built = constructedArray(part, context, context.meter.portion(Math.max(quick, instead)), most + 1);
  if (!built) return [completeArray(part, undefined, context)];

  const { rowCount } = built.grid;
  const costly = Math.max(COSTLY_IPOG.work, COSTLY_IPOG.share * planner.budgetFor(part, rowCount).work);
  if (rowCount <= boundFromSizes(part) || countingWork(part, rowCount) > costly) return [built];
  const greedy = completeArray(part, undefined, context);
  return rowCount < greedy.grid.rowCount ? [greedy, built] : [greedy];
}

/** Without constraints, picking the best row each time never takes more rows than this (Stein, Lovász, Johnson). */
function greedyBound(part: Part): number {
  const largest = Math.max(1, ...part.blocks.map((block) => largestSet(part, block)));
  return (
    part.required.length + Math.ceil(largest * (1 + Math.log(Math.max(1, combinationsPerRow(part.blocks)))))
  );
}
