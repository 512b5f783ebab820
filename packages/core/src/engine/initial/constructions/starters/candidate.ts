import { exp, power } from '../../../../support/exact-math.js';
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
/** The missing orbits assumed before a first try, so that a candidate that came nearer is tried again sooner. */
const MISSING_IF_UNTRIED = 3;
/** A first try may cost so many set-ups, and so many steps for each cell. Longer tries leave room for fewer. */
const FIRST_TRY = { setUps: 2, stepsPerCell: 2 };
/** How steeply the expected cost rises with difficulty. A higher figure prefers easy searches to large savings. */
const COST_GROWTH = 5;

/** A symmetry that is worth trying, with the number of starters that would beat the best array so far. */
export interface Candidate {
  symmetry: Symmetry;
  /** The rows that cover what the starters need not. */
  extraRows: Plan;
  starters: number;
  difficulty: number;
  /** The allowance of its next try. */
  work: number;
  /** The fewest orbits that were missing in its last try. */
  fewestMissing: number;
}

/** Nothing if the symmetry has no chance of so few rows, or its tables would be too large. */
export function candidateFor(
  symmetry: Symmetry,
  extraRows: Plan,
  rowsToBeat: number,
  meter: Meter,
): Candidate | undefined {
  const { strength, columnGroup, valueGroup } = symmetry;
  const [columns, values] = [columnGroup.points, valueGroup.points];
  const sets = binomial(columns, strength);
  const measure = (starters: number): number =>
    meter.spend(WORK.starters.estimateDifficulty) ? difficultyOf(symmetry, starters) : Infinity;
  meter.spend(WORK.starters.considerSymmetry);
  let starters = Math.floor((rowsToBeat - 1 - extraRows.rows) / orderOf(symmetry));
  // A column that never moves meets only those orbits of values that the starters give it.
  const fewest = columnGroup.fixedPoints > 0 ? valueGroup.orbits : 1;
  if (starters < fewest || (sets / columnGroup.order) * power(values, strength) > MAX_ENTRIES)
    return undefined;
  // Lowers the number of starters for as long as the search would still be easy.
  for (let cut = starters >> 1; cut > 0; cut >>= 1) {
    while (starters - cut >= fewest && measure(starters - cut) < EASY) starters -= cut;
  }
  const difficulty = measure(starters);
  if (difficulty > HOPELESS || sets * starters > MAX_ENTRIES) return undefined;

  const movesPerStep = 1 + (starters * orderOf(symmetry) * strength * (values - 1)) / power(values, strength);
  const stepWork =
    movesPerStep * WORK.starters.scoreMove(binomial(columns - 1, strength - 1)) +
    WORK.starters.expectedMoveListing(starters * columnGroup.order, strength, values);
  const steps = FIRST_TRY.stepsPerCell * starters * columns;
  const work = FIRST_TRY.setUps * setUpWork(symmetry, starters) + steps * stepWork;
  return { symmetry, extraRows, starters, difficulty, work, fewestMissing: MISSING_IF_UNTRIED };
}

/** What a row saved by this candidate is likely to cost, on a scale good only for comparing. */
export function costPerRow(candidate: Candidate, rowsToBeat: number): number {
  const { work, difficulty, fewestMissing } = candidate;
  return (work * exp(COST_GROWTH * difficulty) * fewestMissing) / (rowsToBeat - rowsOf(candidate));
}

export function setUpWork({ strength, columnGroup, valueGroup }: Symmetry, starters: number): number {
  const sets = binomial(columnGroup.points, strength);
  return WORK.starters.setUp(sets, strength, starters, power(valueGroup.points, strength), columnGroup.order);
}

function orderOf({ columnGroup, valueGroup }: Symmetry): number {
  return columnGroup.order * valueGroup.order;
}

export function rowsOf({ symmetry, starters, extraRows }: Candidate): number {
  return starters * orderOf(symmetry) + extraRows.rows;
}
