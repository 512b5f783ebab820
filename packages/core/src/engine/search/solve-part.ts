import type { Meter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import type { LanePool } from '../../threads/lane-pool.js';
import { Solver } from '../constraints/solver.js';
import { greedyOrder, type RankedRow } from '../coverage/greedy-order.js';
import { boundFromCounts, boundFromSizes } from '../coverage/lower-bound.js';
import { coveredBy, type Needed } from '../coverage/needed-combinations.js';
import type { FirstArray } from '../initial/first-array.js';
import { preferHeavyValues } from '../mpo/preferred-values.js';
import { toRows } from '../problem/grid.js';
import { isPlain, type Part } from '../problem/part.js';
import type { IndexRow } from '../problem/problem.js';
import type { Start } from '../problem/start.js';
import { checkRowCount } from '../size-limits.js';
import type { SearchSettings } from '../task.js';
import type { BudgetPlanner } from './budget.js';
import { firstArrays } from './first-arrays.js';
import { toCandidate } from './lane.js';
import type { Monitor } from './monitor.js';
import { Rounds } from './rounds.js';

export interface PartRequest {
  part: Part;
  start?: Start;
  /** Those of the part's required rows that the user gave whole. */
  wholeRows: IndexRow[];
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

/** MPO never takes away so much that a first array this many times `maxRows` could end below it. */
const HOPELESS_EXCESS = 2;

/** First array, MPO and ordering for one part. Nothing if the part has no rows. */
export async function solvePart(request: PartRequest): Promise<PartSolution | undefined> {
  const { part, start, goal, weights, seed, settings, planner, monitor } = request;
  const meter = monitor.meter();
  const solver = new Solver(part, meter);
  if (!solver.allows([])) return undefined;
  if (goal !== 'possible' && part.required.length + start!.rows.length === 0) return undefined;

  const arrays = firstArrays(request, goal === 'possible', {
    solver,
    meter,
    random: new Random(seed),
    onRow: (count) => checkRowCount(Math.floor(count / HOPELESS_EXCESS), settings, 'at least'),
    onColumn: (fraction) => monitor.report({ phase: 'initial', fraction }),
  });
  const needed = neededBy(request, arrays[0], meter);
  const { lowerBound, bound } = boundsOf(request, needed);

  const rounds = new Rounds({
    ...request,
    needed,
    bound,
    starts: arrays.map(toCandidate),
    construct: settings.constructions && settings.method === 'tuned' && arrays[0].name !== start?.name,
    budget: planner.budgetFor(part, Math.min(...arrays.map(({ grid }) => grid.rowCount))),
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
  const others = planner.canOrder(part, rows.length, monitor.signals.interrupted)
    ? greedyOrder(part, needed, rows, meter)
    : rows.slice(part.required.length).map((row) => ({ row, gain: Number.MAX_VALUE }));
  return { required: rows.slice(0, part.required.length), others, origin, lowerBound, work: rounds.work };
}

function neededBy({ part, goal, start }: PartRequest, first: FirstArray, meter: Meter): Needed {
  if (goal === 'covered') return coveredBy(part, [...part.required, ...start!.rows], meter);
  return isPlain(part) ? undefined : coveredBy(part, toRows(first.grid), meter);
}

/**
 * `lowerBound` holds for any suite. `bound` holds for this search, which keeps its required rows apart
 * even where two partial ones could share a row.
 */
function boundsOf(
  { part, goal, monitor, wholeRows: whole }: PartRequest,
  needed: Needed,
): { lowerBound: number; bound: number } {
  const meter = monitor.meter();
  const bounds = [1, goal === 'covered' ? 0 : boundFromSizes(part)];
  if (needed) bounds.push(boundFromCounts(part, needed, meter));

  if (needed && whole.length > 0) {
    const given = coveredBy(part, whole, meter);
    const rest = needed.map((word, at) => word & ~given[at]);
    bounds.push(new Set(whole.map(String)).size + boundFromCounts(part, rest, meter));
  }
  const lowerBound = Math.max(...bounds);
  return { lowerBound, bound: Math.max(lowerBound, part.required.length) };
}
