import type { Meter } from '../../../support/meter.js';
import type { Random } from '../../../support/random.js';
import { largestProduct } from '../../problem/blocks.js';
import { FREE, type IndexRow, type Start } from '../../problem/problem.js';
import { binomial } from './algebra/integers.js';
import { ColumnSets } from './column-sets.js';
import { coverLeftovers } from './leftovers/cover-leftovers.js';
import { mixedPlan } from './mixed-plan.js';
import { type Plan, tabulate } from './plan.js';
import { Planner } from './planner.js';
import { withoutIdleRows } from './recursive/fusion.js';
import type { SearchContext } from './search-context.js';
import { searchShape } from './search-shape.js';
import { WORK } from './work-costs.js';

/** No array with more cells is built. */
const MAX_CELLS = 3e7;
/** A column is small when it has at most this share of the values of the column that sets the array's size. */
const SMALL = 0.7;
/** The most ways tried of parting the large columns from the small. */
const MAX_SPLITS = 3;
/** A search for a uniform array is left out if the model has less than this share of that array's combinations. */
const LEAST_IN_USE = 0.6;

export interface ConstructionRequest {
  /** The number of values in each column. */
  sizes: number[];
  /** From 2 to 6, and no more than the number of columns. */
  strength: number;
  random: Random;
  meter: Meter;
  /** Only an array with fewer rows is of use. */
  rowsToBeat?: number;
}

/**
 * The smallest complete covering array that algebra gives within the meter's allowance. It may hold free cells.
 * What needs no search is returned however small the allowance.
 */
export function construct(request: ConstructionRequest): Start | undefined {
  const { sizes, strength, random, meter, rowsToBeat = Infinity } = request;
  const columns = [...sizes.keys()].filter((column) => sizes[column] > 1).sort((a, b) => sizes[b] - sizes[a]);
  if (columns.length === 0)
    return rowsToBeat > 1 ? { name: 'constant rows', rows: [sizes.map(() => 0)] } : undefined;

  const start = constructSorted(
    columns.map((column) => sizes[column]),
    Math.min(strength, columns.length),
    { planner: new Planner(), random, meter, rowsToBeat: Math.min(rowsToBeat, MAX_CELLS / sizes.length) },
  );
  if (start === undefined) return undefined;
  const places = sizes.map((_, column) => columns.indexOf(column));
  return { ...start, rows: start.rows.map((row) => places.map((place) => (place < 0 ? 0 : row[place]))) };
}

/** `sizes` descend, and are all above 1. */
function constructSorted(sizes: number[], strength: number, context: SearchContext): Start | undefined {
  const { planner, meter } = context;
  let { rowsToBeat } = context;
  if (largestProduct(sizes, strength) >= rowsToBeat) return undefined;
  searchLargeColumns(sizes, strength, context);

  const options = splitsOf(sizes, strength).map((large) => ({
    large,
    plan: mixedPlan(sizes.slice(0, large), strength, planner),
  }));
  let best: Start | undefined;
  options.forEach(({ large, plan }, index) => {
    if (plan.rows >= rowsToBeat || (index > 0 && meter.exhausted)) return;
    const rows = buildFor(plan, sizes, strength, meter);
    if (!addColumns(rows, sizes, large, strength, rowsToBeat, meter)) return;
    best = { name: plan.name, rows };
    rowsToBeat = rows.length;
  });
  return best;
}

/** Searches as if the large columns were uniform. The less they are, the less that pays. */
function searchLargeColumns(sizes: number[], strength: number, context: SearchContext): void {
  const { planner, meter } = context;
  const large = sizes.filter((size) => size > SMALL * sizes[strength - 1]);
  const { values } = mixedPlan(large, strength, planner);
  const evenness = large.reduce((sum, size) => sum + Math.min(1, size / values), 0) / large.length;
  const inUse = evenness ** strength;
  if (inUse < LEAST_IN_USE) return;
  const part = inUse ** 4 * (large.length < sizes.length ? 0.5 : 0.97);
  searchShape(
    { strength, columns: large.length, values },
    { ...context, meter: meter.portion(part * meter.remaining) },
  );
}

/** How many columns to count as large: all of them, and then up to each fall in size. */
function splitsOf(sizes: number[], strength: number): number[] {
  const falls = [...sizes.keys()].filter((column) => column > strength && sizes[column] < sizes[column - 1]);
  const large = sizes.filter((size) => size > SMALL * sizes[strength - 1]).length;
  const nearest = falls.sort((a, b) => Math.abs(a - large) - Math.abs(b - large)).slice(0, MAX_SPLITS);
  return [sizes.length, ...nearest];
}

/** The plan's rows, with surplus values and the columns that it lacks left free. */
function buildFor(plan: Plan, sizes: number[], strength: number, meter: Meter): IndexRow[] {
  const rows = plan.build().map((row) => {
    meter.spend(WORK.buildCell * sizes.length);
    return sizes.map((size, column) => (column < row.length && row[column] < size ? row[column] : FREE));
  });
  return withoutIdleRows(rows, strength);
}

/** Covers the columns from `first` on, one at a time, and tells whether that took fewer rows than `rowsToBeat`. */
function addColumns(
  rows: IndexRow[],
  sizes: number[],
  first: number,
  strength: number,
  rowsToBeat: number,
  meter: Meter,
): boolean {
  const setCount = binomial(sizes.length, strength) - binomial(first, strength);
  if (setCount * strength * (100 + 10 * rows.length) > meter.remaining) return false;
  for (let column = first; column < sizes.length; column++) {
    const earlier = new ColumnSets(column, strength - 1);
    const sets = tabulate(earlier.count, (set) => [...earlier.columnsOf(set), column]);
    if (
      !meter.spend(WORK.listColumnSet * sets.length) ||
      !coverLeftovers(rows, sizes, sets, rowsToBeat, meter)
    )
      return false;
  }
  return true;
}
