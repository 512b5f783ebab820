import { FREE, type IndexRow } from '../../../problem/problem.js';
import { binomial } from '../algebra/integers.js';
import { constantRows, type Plan, type Shape } from '../plan.js';
import type { SearchContext } from '../search-context.js';
import { OrbitTable } from './orbit-table.js';
import { StarterSearch } from './starter-search.js';
import { columnGroups, develop, mostFixedValues, type Symmetry, valueGroups } from './symmetry.js';
import { tightness } from './tightness.js';

/** The tightness below which starters are found at once, and that above which none are looked for. */
const EASY = 0.2;
const HOPELESS = 1.8;
/** The most entries in any table of one search. */
const MAX_ENTRIES = 4e6;

/** A complete array, or a pairwise one that may lack the equal pairs, as a factor of a product may. */
export type Goal = 'array' | 'factor';

/** A symmetry in the race, with the number of starters that would beat the best array so far. */
interface Entrant {
  symmetry: Symmetry;
  /** The rows that cover what the starters need not. */
  rest: Plan;
  starters: number;
  tightness: number;
  /** The allowance of its next try. */
  work: number;
  /** The fewest orbits that a try has left missing. 1 before the first. */
  shortfall: number;
}

/**
 * Looks for an array that is the images of a few starter rows under a group of column and value permutations.
 * Which group suits a shape is hard to foresee, so they race: each try goes to the most promising for its cost,
 * and raises that cost if it fails.
 *
 * Meagher and Stevens, "Group construction of covering arrays", Journal of Combinatorial Designs 13 (2005);
 * Lobb, Colbourn, Danziger, Stevens and Torres-Jimenez, "Cover starters for covering arrays of strength two",
 * Discrete Mathematics 312 (2012); Chateauneuf, Colbourn and Kreher, "Covering arrays of strength three",
 * Designs, Codes and Cryptography 16 (1999).
 */
export function findStarters(shape: Shape, goal: Goal, context: SearchContext): void {
  const { planner, random, meter } = context;
  const { columns, values } = shape;
  const known = goal === 'array' ? planner.best(shape) : planner.bestFactor(columns, values);
  let rowsToBeat = Math.min(context.rowsToBeat, known.rows);
  let entrants = enter(shape, goal, rowsToBeat, context);

  while (meter.spend(40 * entrants.length)) {
    entrants = entrants.filter((entrant) => entrant.work < meter.remaining);
    if (entrants.length === 0) return;
    const prices = entrants.map((entrant) => priceOf(entrant, rowsToBeat));
    const entrant = entrants[prices.indexOf(prices.reduce((a, b) => Math.min(a, b)))];
    const { symmetry, starters } = entrant;
    meter.spend(setUpWork(symmetry, starters));
    const search = new StarterSearch(new OrbitTable(symmetry), starters, random);
    if (!search.run(meter.portion(entrant.work))) {
      entrant.shortfall = search.fewestMissing;
      entrant.work *= 1.5;
      continue;
    }
    const plan = planFrom(entrant, search.starters, columns);
    if (goal === 'array') planner.addArray(shape, plan);
    else planner.addFactor(values, { ...plan, columns });
    rowsToBeat = plan.rows;
    entrants = entrants.flatMap((other) =>
      rowsOf(other) < rowsToBeat
        ? other
        : (entrantFor(other.symmetry, other.rest, rowsToBeat, context) ?? []),
    );
  }
}

function enter(shape: Shape, goal: Goal, rowsToBeat: number, context: SearchContext): Entrant[] {
  const { strength, columns } = shape;
  const entrants: (Entrant | undefined)[] = [];
  if (binomial(columns, strength) * strength > MAX_ENTRIES) return [];
  const onColumns = columnGroups(columns);
  for (let fixedValues = 0; fixedValues <= mostFixedValues(shape); fixedValues++) {
    for (const skipsConstants of goal === 'array' ? [false, true] : [true]) {
      if (!context.meter.spend(2e4)) return [];
      const rest = restOf(shape, goal, fixedValues, skipsConstants, context);
      for (const valueGroup of valueGroups(shape, fixedValues)) {
        for (const columnGroup of onColumns) {
          const symmetry = { strength, columnGroup, valueGroup, fixedValues, skipsConstants };
          entrants.push(entrantFor(symmetry, rest, rowsToBeat, context));
        }
      }
    }
  }
  return entrants.filter((entrant) => entrant !== undefined);
}

/** Constant rows, and a small array on the fixed values. */
function restOf(
  shape: Shape,
  goal: Goal,
  fixedValues: number,
  skipsConstants: boolean,
  { planner }: SearchContext,
): Plan {
  const moved = shape.values - fixedValues;
  const constants = goal === 'array' && skipsConstants ? moved : 0;
  let inner: Plan | undefined;
  if (goal === 'array' && fixedValues > 0) inner = planner.best({ ...shape, values: fixedValues });
  if (goal === 'factor' && fixedValues > 1) inner = planner.bestFactor(shape.columns, fixedValues);
  return {
    name: 'group starters',
    rows: constants + (inner?.rows ?? 0),
    build: () => [
      ...constantRows(shape.columns, constants),
      ...(inner?.build() ?? []).map((row) => row.map((value) => (value === FREE ? FREE : moved + value))),
    ],
  };
}

function entrantFor(
  symmetry: Symmetry,
  rest: Plan,
  rowsToBeat: number,
  { meter }: SearchContext,
): Entrant | undefined {
  const { strength, columnGroup, valueGroup } = symmetry;
  const [columns, values] = [columnGroup.points, valueGroup.points];
  const sets = binomial(columns, strength);
  const measure = (starters: number): number =>
    meter.spend(2000) ? tightness(symmetry, starters) : Infinity;
  meter.spend(100);
  let starters = Math.floor((rowsToBeat - 1 - rest.rows) / orderOf(symmetry));
  if (starters < 1 || (sets / columnGroup.order) * values ** strength > MAX_ENTRIES) return undefined;
  // Skips the sizes that would be found at once.
  for (let cut = starters >> 1; cut > 0; cut >>= 1) {
    while (starters > cut && measure(starters - cut) < EASY) starters -= cut;
  }
  const tight = measure(starters);
  if (tight > HOPELESS || sets * starters > MAX_ENTRIES) return undefined;

  const movesPerStep = 1 + (starters * orderOf(symmetry) * strength * (values - 1)) / values ** strength;
  const stepWork =
    movesPerStep * (20 + 7 * binomial(columns - 1, strength - 1)) +
    2 * starters * columnGroup.order * strength * values;
  const work = 2 * setUpWork(symmetry, starters) + 2 * starters * columns * stepWork;
  return { symmetry, rest, starters, tightness: tight, work, shortfall: 1 };
}

/** What a row saved by this entrant is likely to cost, on a scale good only for comparing. */
function priceOf(entrant: Entrant, rowsToBeat: number): number {
  return (
    (entrant.work * Math.exp(5 * entrant.tightness) * entrant.shortfall) / (rowsToBeat - rowsOf(entrant))
  );
}

function setUpWork({ strength, columnGroup, valueGroup }: Symmetry, starters: number): number {
  const sets = binomial(columnGroup.points, strength);
  const tuples = valueGroup.points ** strength;
  return 5e4 + sets * strength * (50 + 4 * starters) + tuples * (100 + (8 * sets) / columnGroup.order);
}

function orderOf({ columnGroup, valueGroup }: Symmetry): number {
  return columnGroup.order * valueGroup.order;
}

function rowsOf({ symmetry, starters, rest }: Entrant): number {
  return starters * orderOf(symmetry) + rest.rows;
}

function planFrom(entrant: Entrant, starters: IndexRow[], columns: number): Plan {
  const { symmetry, rest } = entrant;
  return {
    name: rest.name,
    rows: rowsOf(entrant),
    build: () => [...rest.build(), ...develop(starters, symmetry, columns)],
  };
}
