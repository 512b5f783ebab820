import { Solver } from '../constraints/solver.js';
import { greedyOrder, type RankedRow } from '../coverage/greedy-order.js';
import { boundFromCounts, boundFromSizes } from '../coverage/lower-bound.js';
import { coveredBy, type Needed } from '../coverage/needed-combinations.js';
import { combinationsPerRow } from '../coverage/combination-index.js';
import { completeArray, constructedArray, type FirstArray, givenArray } from '../initial/first-array.js';
import type { IpogContext } from '../initial/ipog.js';
import { toRows } from '../mpo/grid.js';
import { preferHeavyValues } from '../mpo/preferred-values.js';
import { toCandidate } from '../parallel/lane.js';
import type { LanePool } from '../parallel/lane-pool.js';
import { isPlain, type Part } from '../problem/part.js';
import { FREE, type IndexRow } from '../problem/problem.js';
import type { Start } from '../problem/start.js';
import { Random } from '../support/random.js';
import { type BudgetPlanner, countingWork, orderingWork } from './budget.js';
import type { Monitor } from './monitor.js';
import { Rounds } from './rounds.js';
import { checkRowCount } from './size-limits.js';
import type { SearchSettings } from './task.js';

export interface PartRequest {
  part: Part;
  start?: Start;
  /** What to cover: all that is possible, or what `start` covers, which is known to be everything or not. */
  goal: 'possible' | 'covered' | 'covered and complete';
  weights?: number[][];
  seed: string;
  settings: SearchSettings;
  planner: BudgetPlanner;
  pool: LanePool;
  monitor: Monitor;
  /** The rows of the parts that are done, for the progress. */
  rowsBefore: number;
}

export interface PartSolution {
  /** The part's required rows, completed. */
  required: IndexRow[];
  others: RankedRow[];
  origin: { name: string; rowCount: number };
  lowerBound: number;
  work: number;
}

/** A first look for a construction takes at most this much work, and this share of the budget. */
const QUICK_CONSTRUCTION = { work: 2e7, share: 0.3 };
/** With a construction in hand, IPOG runs as well only if it takes less than this share of the budget. */
const IPOG_SHARE = 0.15;
/** MPO never takes away so much that a first array this many times `maxRows` could end below it. */
const HOPELESS_EXCESS = 2;

/** First array, MPO and ordering for one part. Nothing if the part has no rows. */
export async function solvePart(request: PartRequest): Promise<PartSolution | undefined> {
  const { part, start, goal, weights, seed, settings, planner, monitor } = request;
  const meter = monitor.meter();
  const solver = new Solver(part, meter);
  if (!solver.allows([])) return undefined;
  if (goal !== 'possible' && part.required.length + start!.rows.length === 0) return undefined;

  const arrays = firstArrays(request, {
    solver,
    meter,
    random: new Random(seed),
    onRow: (count) => checkRowCount(Math.floor(count / HOPELESS_EXCESS), settings, 'at least'),
    onColumn: (fraction) => monitor.report({ phase: 'initial', fraction }),
  });
  const known = goal === 'covered' ? arrays[0].decided : arrays[0].rows;
  const needed = isPlain(part) && goal !== 'covered' ? undefined : coveredBy(part, known, meter);
  const { lowerBound, bound } = boundsOf(request, needed);

  const rounds = new Rounds({
    ...request,
    needed,
    bound,
    starts: arrays.map(toCandidate),
    construct: settings.constructions && settings.method === 'tuned' && !start,
    budget: planner.budgetFor(part, Math.min(...arrays.map(({ rows }) => rows.length))),
    signals: monitor.signals,
    onProgress: (fraction, rowCount) =>
      monitor.report({
        phase: 'optimize',
        fraction: planner.done + fraction * planner.shareOf(part),
        rows: request.rowsBefore + rowCount,
      }),
  });
  await rounds.run();

  const { grid, origin } = rounds.best;
  const rows = toRows(weights ? preferHeavyValues({ part, needed, solver }, grid, weights, meter) : grid);
  const others =
    orderingWork(part, rows.length) > 0
      ? greedyOrder(part, needed, rows, meter)
      : rows.slice(part.required.length).map((row) => ({ row, gain: Number.MAX_VALUE }));
  return { required: rows.slice(0, part.required.length), others, origin, lowerBound, work: rounds.work };
}

/**
 * One array, or IPOG's and a construction. Both are worth a lane: algebra may start smaller, but often leaves MPO
 * nothing to work with.
 */
function firstArrays(
  { part, start, goal, settings, planner }: PartRequest,
  context: IpogContext,
): FirstArray[] {
  if (start) return [(goal === 'possible' ? completeArray : givenArray)(part, start, context)];
  if (!settings.constructions) return [completeArray(part, undefined, context)];

  const construct = (rowsToBeat: number): FirstArray | undefined => {
    const { work } = planner.budgetFor(part, rowsToBeat);
    const meter = context.meter.portion(Math.min(QUICK_CONSTRUCTION.work, QUICK_CONSTRUCTION.share * work));
    return constructedArray(part, context, meter, rowsToBeat);
  };
  if (!isPlain(part)) {
    const greedy = completeArray(part, undefined, context);
    const built = construct(greedy.rows.length);
    return built && built.rows.length < greedy.rows.length ? [greedy, built] : [greedy];
  }

  // A greedy method needs no more rows than this (Stein, Lovász, Johnson).
  const bound = boundFromSizes(part);
  const built = construct(Math.ceil(bound * (1 + Math.log(combinationsPerRow(part.blocks)))) + 1);
  if (built) {
    const rowCount = built.rows.length;
    const isCostly = countingWork(part, rowCount) > IPOG_SHARE * planner.budgetFor(part, rowCount).work;
    if (rowCount <= bound || (isCostly && countingWork(part, rowCount) > 1e9)) return [built];
  }
  const greedy = completeArray(part, undefined, context);
  return built && built.rows.length < greedy.rows.length ? [greedy, built] : [greedy];
}

/**
 * `lowerBound` holds for any suite. `bound` holds for this search, which gives each required row a row of its own
 * even where two partial ones could share.
 */
function boundsOf(
  { part, goal, monitor }: PartRequest,
  needed: Needed,
): { lowerBound: number; bound: number } {
  const meter = monitor.meter();
  const bounds = [1, goal === 'covered' ? 0 : boundFromSizes(part)];
  if (needed) bounds.push(boundFromCounts(part, needed, meter));

  const whole = part.required.filter((row) => !row.includes(FREE));
  if (needed && whole.length > 0) {
    const given = coveredBy(part, whole, meter);
    const rest = needed.map((word, at) => word & ~given[at]);
    bounds.push(new Set(whole.map(String)).size + boundFromCounts(part, rest, meter));
  }
  const lowerBound = Math.max(...bounds);
  return { lowerBound, bound: Math.max(lowerBound, part.required.length) };
}
