import { FREE, type IndexRow } from '../../../problem/problem.js';
import { binomial } from '../algebra/integers.js';
import { constantRows, type Plan, type Shape } from '../plan.js';
import type { SearchContext } from '../search-context.js';
import { WORK } from '../work-costs.js';
import { type Attempt, attemptFor, MAX_ENTRIES, priceOf, rowsOf, setUpWork } from './attempt.js';
import { OrbitTable } from './orbit-table.js';
import { StarterSearch } from './starter-search.js';
import { columnGroups, develop, mostFixedValues, valueGroups } from './symmetry.js';

/** A complete array, or a pairwise one that may lack the equal pairs, as a factor of a product may. */
export type Goal = 'array' | 'factor';

/**
 * Looks for an array that is the images of a few starter rows under a group of column and value permutations.
 * Which group suits a shape is hard to foresee, so all compete: each try goes to the most promising for its cost,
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
  let attempts = listAttempts(shape, goal, rowsToBeat, context);

  while (meter.spend(WORK.starters.rankAttempt * attempts.length)) {
    attempts = attempts.filter((attempt) => attempt.work < meter.remaining);
    if (attempts.length === 0) return;
    const prices = attempts.map((attempt) => priceOf(attempt, rowsToBeat));
    const attempt = attempts[prices.indexOf(prices.reduce((a, b) => Math.min(a, b)))];
    const { symmetry, starters } = attempt;
    meter.spend(setUpWork(symmetry, starters));
    const search = new StarterSearch(new OrbitTable(symmetry), starters, random);
    if (!search.run(meter.portion(attempt.work))) {
      attempt.fewestMissing = search.fewestMissing;
      attempt.work *= 1.5;
      continue;
    }
    const plan = planFrom(attempt, search.starters, columns);
    if (goal === 'array') planner.addArray(shape, plan);
    else planner.addFactor(values, { ...plan, columns });
    rowsToBeat = plan.rows;
    attempts = attempts.flatMap((other) =>
      rowsOf(other) < rowsToBeat ? other : (attemptFor(other.symmetry, other.rest, rowsToBeat, meter) ?? []),
    );
  }
}

function listAttempts(shape: Shape, goal: Goal, rowsToBeat: number, context: SearchContext): Attempt[] {
  const { strength, columns } = shape;
  const attempts: (Attempt | undefined)[] = [];
  if (binomial(columns, strength) * strength > MAX_ENTRIES) return [];
  const onColumns = columnGroups(columns);
  for (let fixedValues = 0; fixedValues <= mostFixedValues(shape); fixedValues++) {
    for (const skipsConstants of goal === 'array' ? [false, true] : [true]) {
      if (!context.meter.spend(WORK.starters.listGroups)) return [];
      const rest = restOf(shape, goal, fixedValues, skipsConstants, context);
      for (const valueGroup of valueGroups(shape, fixedValues)) {
        for (const columnGroup of onColumns) {
          const symmetry = { strength, columnGroup, valueGroup, fixedValues, skipsConstants };
          attempts.push(attemptFor(symmetry, rest, rowsToBeat, context.meter));
        }
      }
    }
  }
  return attempts.filter((attempt) => attempt !== undefined);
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

function planFrom(attempt: Attempt, starters: IndexRow[], columns: number): Plan {
  const { symmetry, rest } = attempt;
  return {
    name: rest.name,
    rows: rowsOf(attempt),
    build: () => [...rest.build(), ...develop(starters, symmetry, columns)],
  };
}
