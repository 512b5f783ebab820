import { FREE, type IndexRow } from '../../../problem/problem.js';
import { binomial } from '../algebra/integers.js';
import { constantRows, type Plan, type Shape } from '../plan.js';
import type { SearchContext } from '../search-context.js';
import { WORK } from '../work-costs.js';
import { type Candidate, candidateFor, costPerRow, MAX_ENTRIES, rowsOf, setUpWork } from './candidate.js';
import { OrbitTable } from './orbit-table.js';
import { StarterSearch } from './starter-search.js';
import { columnGroups, imagesOf, mostFixedValues, valueGroups } from './symmetry.js';

/** How much more work a candidate gets after a failed try. A higher figure turns to other candidates sooner. */
const RETRY_GROWTH = 1.5;

/** A complete array, or a pairwise one that may lack the equal pairs, as a factor of a product may. */
export type Goal = 'array' | 'factor';

/**
 * Looks for an array that is the images of a few starter rows under a group of column and value permutations.
 * Which group suits a shape is hard to foresee, so many are candidates. Each try goes to the one with the lowest
 * expected cost for each row saved. A candidate that fails is given more work next time, which makes it look costlier.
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
  let candidates = listCandidates(shape, goal, rowsToBeat, context);

  while (meter.spend(WORK.starters.rankCandidates(candidates.length))) {
    candidates = candidates.filter((candidate) => candidate.work < meter.remaining);
    if (candidates.length === 0) return;
    const costs = candidates.map((candidate) => costPerRow(candidate, rowsToBeat));
    const candidate = candidates[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))];
    const { symmetry, starters, extraRows } = candidate;
    meter.spend(setUpWork(symmetry, starters));
    const search = new StarterSearch(new OrbitTable(symmetry), starters, random);
    if (!search.run(meter.portion(candidate.work))) {
      candidate.fewestMissing = search.fewestMissing;
      candidate.work *= RETRY_GROWTH;
      continue;
    }
    const found = search.starters;
    const build = (): IndexRow[] => [...extraRows.build(), ...imagesOf(found, symmetry, columns)];
    const plan = { name: extraRows.name, rows: rowsOf(candidate), build };
    if (goal === 'array') planner.addArray(shape, plan);
    else planner.addFactor(values, { ...plan, columns });
    rowsToBeat = plan.rows;
    candidates = candidates.flatMap((other) =>
      rowsOf(other) < rowsToBeat
        ? other
        : (candidateFor(other.symmetry, other.extraRows, rowsToBeat, meter) ?? []),
    );
  }
}

function listCandidates(shape: Shape, goal: Goal, rowsToBeat: number, context: SearchContext): Candidate[] {
  const { strength, columns } = shape;
  const candidates: (Candidate | undefined)[] = [];
  if (binomial(columns, strength) * strength > MAX_ENTRIES) return [];
  const onColumns = columnGroups(columns);
  for (let fixedValues = 0; fixedValues <= mostFixedValues(shape); fixedValues++) {
    for (const skipsConstants of goal === 'array' ? [false, true] : [true]) {
      if (!context.meter.spend(WORK.starters.listSymmetries)) return [];
      const extraRows = extraRowsFor(shape, goal, fixedValues, skipsConstants, context);
      for (const valueGroup of valueGroups(shape, fixedValues)) {
        for (const columnGroup of onColumns) {
          const symmetry = { strength, columnGroup, valueGroup, fixedValues, skipsConstants };
          candidates.push(candidateFor(symmetry, extraRows, rowsToBeat, context.meter));
        }
      }
    }
  }
  return candidates.filter((candidate) => candidate !== undefined);
}

/** The rows that cover what the starters need not: constant rows, and a small array on the fixed values. */
function extraRowsFor(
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
