import { power } from '../../../support/exact-math.js';
import type { Meter } from '../../../support/meter.js';
import type { Random } from '../../../support/random.js';
import { largestProduct } from '../../problem/blocks.js';
import { FREE, type IndexRow, type Start } from '../../problem/problem.js';
import { binomial } from './algebra/integers.js';
import { ColumnSets } from './column-sets.js';
import { coverLeftovers } from './leftovers/cover-leftovers.js';
import { type Plan, smallest, tabulate } from './plan.js';
import { Planner } from './planner.js';
import { extraValues } from './recursive/extra-values.js';
import { withoutUselessRows } from './recursive/fusion.js';
import { type SearchContext, share } from './search-context.js';
import { searchShape } from './search-shape.js';
import { WORK } from './work-costs.js';

/** No array with more cells is built. */
const MAX_CELLS = 3e7;
/** A column is small when it has at most this share of the values of the column that sets the array's size. */
const SMALL_COLUMN_SHARE = 0.7;
/** The most ways tried of parting the large columns from the small. */
const MAX_SPLITS = 3;
/** How many of the largest columns may have values that the uniform array lacks. */
const MAX_OVERSIZED_COLUMNS = 2;
/** Searches need this share of the uniform array's combinations to be of use, and their work grows as a power of it. */
const USEFUL_SHARE = { least: 0.6, power: 4 };
/** The most of the work that the searches get. The rest is kept for building, and for adding any small columns. */
const SEARCH_SHARE = { withSmallColumns: 0.5, otherwise: 0.97 };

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

  let best: Start | undefined;
  splitsOf(sizes, strength).forEach((large, index) => {
    const plan = mixedPlan(sizes.slice(0, large), strength, planner);
    if (plan.rows >= rowsToBeat || (index > 0 && meter.exhausted)) return;
    const rows = buildFor(plan, sizes, strength, meter);
    if (!addColumns(rows, sizes, large, strength, rowsToBeat, meter)) return;
    best = { name: plan.name, rows };
    rowsToBeat = rows.length;
  });
  return best;
}

/** Searches as if the large columns all had the same size. The more they differ, the less work the search gets. */
function searchLargeColumns(sizes: number[], strength: number, context: SearchContext): void {
  const large = sizes.filter((size) => size > SMALL_COLUMN_SHARE * sizes[strength - 1]);
  const { values } = mixedPlan(large, strength, context.planner);
  const evenness = large.reduce((sum, size) => sum + Math.min(1, size / values), 0) / large.length;
  const inUse = power(evenness, strength);
  if (inUse < USEFUL_SHARE.least) return;
  const most = large.length < sizes.length ? SEARCH_SHARE.withSmallColumns : SEARCH_SHARE.otherwise;
  searchShape(
    { strength, columns: large.length, values },
    share(context, power(inUse, USEFUL_SHARE.power) * most),
  );
}

/**
 * The smallest plan for columns of these sizes, which descend. It is a uniform array, with extra values for the
 * largest columns if that is cheaper than giving them to all. Smaller columns are left with surplus values.
 * For sizes 5, 3, 3, 3 at strength 2, that is 9 rows with `values` 3, and 3 more rows for each of the 2 extra values.
 */
function mixedPlan(sizes: number[], strength: number, planner: Planner): Plan & { values: number } {
  const caps = new Set(sizes.slice(0, Math.min(strength, MAX_OVERSIZED_COLUMNS + 1)));
  const plans = [...caps].map((values) => {
    const grown = sizes.map((size) => Math.min(size, values));
    let plan = planner.best({ strength, columns: sizes.length, values });
    for (let column = 0; sizes[column] > values; column++) {
      const others = mixedPlan(grown.toSpliced(column, 1), strength - 1, planner);
      plan = extraValues(plan, others, column, values, sizes[column]);
      grown[column] = sizes[column];
    }
    return { ...plan, values };
  });
  return smallest(plans)!;
}

/** The choices of how many columns to count as large: all of them, or those before a drop in size. */
function splitsOf(sizes: number[], strength: number): number[] {
  const drops = [...sizes.keys()].filter((column) => column > strength && sizes[column] < sizes[column - 1]);
  const large = sizes.filter((size) => size > SMALL_COLUMN_SHARE * sizes[strength - 1]).length;
  const nearest = drops.sort((a, b) => Math.abs(a - large) - Math.abs(b - large)).slice(0, MAX_SPLITS);
  return [sizes.length, ...nearest];
}

/** The plan's rows, with surplus values and the columns that it lacks left free. */
function buildFor(plan: Plan, sizes: number[], strength: number, meter: Meter): IndexRow[] {
  const rows = plan.build().map((row) => {
    meter.spend(WORK.building.buildRow(sizes.length));
    return sizes.map((size, column) => (column < row.length && row[column] < size ? row[column] : FREE));
  });
  return withoutUselessRows(rows, strength);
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
  if (WORK.building.expectedAddColumns(setCount, strength, rows.length) > meter.remaining) return false;
  for (let column = first; column < sizes.length; column++) {
    const earlier = new ColumnSets(column, strength - 1);
    const sets = tabulate(earlier.count, (set) => [...earlier.columnsOf(set), column]);
    if (!meter.spend(WORK.building.listSetsOfNewColumn(sets.length))) return false;
    if (!coverLeftovers(rows, sizes, sets, rowsToBeat, meter)) return false;
  }
  return true;
}
