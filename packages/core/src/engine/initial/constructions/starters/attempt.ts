import type { Meter } from '../../../../support/meter.js';
import { binomial } from '../algebra/integers.js';
import type { Plan } from '../plan.js';
import { WORK } from '../work-costs.js';
import { difficultyOf } from './difficulty.js';
import type { Symmetry } from './symmetry.js';

/** The difficulty below which starters are found at once, and that above which none are looked for. */
const EASY = 0.2;
const HOPELESS = 1.8;
/** The most entries in any table of one search. */
export const MAX_ENTRIES = 4e6;
/** What an attempt counts as missing before its first try. So a near miss is tried again before anything new. */
const UNTRIED = 3;

/** A symmetry to try, with the number of starters that would beat the best array so far. */
export interface Attempt {
  symmetry: Symmetry;
  /** The rows that cover what the starters need not. */
  rest: Plan;
  starters: number;
  difficulty: number;
  /** The allowance of its next try. */
  work: number;
  /** The fewest orbits that were missing in its last try. */
  fewestMissing: number;
}

/** Nothing if the symmetry has no chance of so few rows, or its tables would be too large. */
export function attemptFor(
  symmetry: Symmetry,
  rest: Plan,
  rowsToBeat: number,
  meter: Meter,
): Attempt | undefined {
  const { strength, columnGroup, valueGroup } = symmetry;
  const [columns, values] = [columnGroup.points, valueGroup.points];
  const sets = binomial(columns, strength);
  const measure = (starters: number): number =>
    meter.spend(WORK.starters.estimateDifficulty) ? difficultyOf(symmetry, starters) : Infinity;
  meter.spend(WORK.starters.considerSymmetry);
  let starters = Math.floor((rowsToBeat - 1 - rest.rows) / orderOf(symmetry));
  // A column that never moves meets only those orbits of values that the starters give it.
  const fewest = columnGroup.fixedPoints > 0 ? valueGroup.orbits : 1;
  if (starters < fewest || (sets / columnGroup.order) * values ** strength > MAX_ENTRIES) return undefined;
  // Skips the sizes that would be found at once.
  for (let cut = starters >> 1; cut > 0; cut >>= 1) {
    while (starters - cut >= fewest && measure(starters - cut) < EASY) starters -= cut;
  }
  const difficulty = measure(starters);
  if (difficulty > HOPELESS || sets * starters > MAX_ENTRIES) return undefined;

  const movesPerStep = 1 + (starters * orderOf(symmetry) * strength * (values - 1)) / values ** strength;
  const stepWork =
    movesPerStep * (20 + 7 * binomial(columns - 1, strength - 1)) +
    2 * starters * columnGroup.order * strength * values;
  const work = 2 * setUpWork(symmetry, starters) + 2 * starters * columns * stepWork;
  return { symmetry, rest, starters, difficulty, work, fewestMissing: UNTRIED };
}

/** What a row saved by this attempt is likely to cost, on a scale good only for comparing. */
export function priceOf(attempt: Attempt, rowsToBeat: number): number {
  return (
    (attempt.work * Math.exp(5 * attempt.difficulty) * attempt.fewestMissing) / (rowsToBeat - rowsOf(attempt))
  );
}

export function setUpWork({ strength, columnGroup, valueGroup }: Symmetry, starters: number): number {
  const sets = binomial(columnGroup.points, strength);
  const tuples = valueGroup.points ** strength;
  return 5e4 + sets * strength * (50 + 4 * starters) + tuples * (100 + (8 * sets) / columnGroup.order);
}

function orderOf({ columnGroup, valueGroup }: Symmetry): number {
  return columnGroup.order * valueGroup.order;
}

export function rowsOf({ symmetry, starters, rest }: Attempt): number {
  return starters * orderOf(symmetry) + rest.rows;
}
