import type { Meter } from '../../support/meter.js';
import { shortRows } from '../constraints/valid-rows.js';
import { countValues } from '../coverage/covered-values.js';
import type { RankedRow } from '../coverage/greedy-order.js';
import { shortCombinations } from '../coverage/short-combinations.js';
import { intoPart, outOfPart, type Part, splitIntoParts } from '../problem/part.js';
import { type Cells, cellsOf, type IndexRow, type Problem, rowWith } from '../problem/problem.js';
import { EffortPlanner } from '../search/effort.js';
import type { Monitor } from '../search/monitor.js';
import { rankedRows } from '../search/order-rows.js';
import type { SearchSettings } from '../task.js';
import { PartBudget } from './part-budget.js';
import { shareRows } from './share-rows.js';

/** The search gets this many times the work after which shrinking gives up, but no more than its effort. */
const PATIENCES = 2;
/** Trying a part with a row more or less takes this share of its work. */
const TRIAL_SHARE = 1 / 8;

/** A budget that is too small for a complete suite. */
export interface ShortBudget {
  problem: Problem;
  settings: SearchSettings;
  rowCount: number;
  /** The rows that must appear, which are also the first of `complete`. */
  required: IndexRow[];
  /** A complete suite, with the rows that add most first. */
  complete: IndexRow[];
}

/** The required rows, and then those that hold the most values, and with these the most combinations. */
export function mostCoverage(request: ShortBudget, monitor: Monitor): IndexRow[] {
  const { problem, settings, rowCount, required } = request;
  const owners = ownersOfRows(request, monitor);
  const parts = [...new Set(owners)].map(({ part }) => part);
  const planner = new EffortPlanner(problem, parts, settings);
  const meterFor = ({ part }: PartBudget, rows: number, share: number): Meter => {
    const { work, patience, deadline } = planner.allotmentFor(part, rows);
    const meter = monitor.meterUntil(Date.now() + share * (deadline - Date.now()));
    return meter.portion(share * Math.min(work, PATIENCES * patience));
  };
  const counts = shareRows(
    owners,
    rowCount,
    (owner, rows) => owner.bestOf(rows, () => meterFor(owner, rows, TRIAL_SHARE)).cost,
  );

  const requiredRows = new Map<PartBudget, RankedRow[]>();
  let others: RankedRow[] = [];
  for (const [owner, count] of counts) {
    const { part } = owner;
    monitor.report({ ...planner.progressOf(part, 0, 0), rows: rowCount });
    const { grid } = owner.improve(count, meterFor(owner, count, 1));
    planner.finish(part, count);
    const rows = rankedRows({ part, meter: monitor.meter(), planner, monitor }, grid).map(
      ({ row, gain }) => ({ row: outOfPart(part, row), gain }),
    );
    requiredRows.set(owner, rows.splice(0, part.required.length));
    others = others.concat(rows);
  }
  return owners
    .slice(0, required.length)
    .map((owner) => requiredRows.get(owner)!.shift()!)
    .concat(others.sort((a, b) => b.gain - a.gain))
    .map(({ row }) => row);
}

/** Splits the problem into parts, and gives the part of each row of the complete suite. */
function ownersOfRows(
  { problem, settings, required, complete }: ShortBudget,
  monitor: Monitor,
): PartBudget[] {
  const parts = splitIntoParts(problem);
  const partOf = (row: IndexRow): Part => parts.find((part) => intoPart(part, row))!;
  const rowParts = complete.map(partOf);
  required.forEach((row, index) => rowParts[index].required.push(intoPart(rowParts[index], row)!));
  const allShort = shortRows(problem).concat(
    shortCombinations(problem).map((cells) => rowWith(problem, cells)),
  );

  const budgetOf = (part: Part): PartBudget => {
    const own = (row: IndexRow): IndexRow => intoPart(part, row)!;
    const rows = complete.filter((_, index) => rowParts[index] === part);
    const counts = countValues(problem, rows);
    const values = part.values.flatMap((list, column) =>
      list.flatMap((value, index): Cells[] => (counts[column][value] > 0 ? [[[column, index]]] : [])),
    );
    const short = allShort.filter((row) => partOf(row) === part).map((row) => cellsOf(own(row)));
    return new PartBudget(part, rows.map(own), { values, short }, settings, monitor.meter());
  };
  const budgets = new Map([...new Set(rowParts)].map((part) => [part, budgetOf(part)]));
  return rowParts.map((part) => budgets.get(part)!);
}
