import { log, power } from '../../../support/exact-math.js';
import { binomial, isPrimePower } from './algebra/integers.js';
import { findCyclotomy } from './cyclotomy.js';
import { findFamilies } from './hash-families/find-families.js';
import { findPaleyColumns } from './paley/find-paley.js';
import type { Shape } from './plan.js';
import { rootsOf } from './recursive/power.js';
import { rowsWanted, type SearchContext, share } from './search-context.js';
import { findStarters } from './starters/find-starters.js';
import { mostFixedValues } from './starters/symmetry.js';

/** A shape with fewer combinations gets that fraction of the allowance, or of `AMPLE_WORK` if that is more. */
const FULL_SIZE = 1e4;
const AMPLE_WORK = 1e9;
/** The least work worth giving to a shape, and to one width of factor. Less finds nothing. */
const LEAST_WORK = 3e5;
const LEAST_WORK_PER_WIDTH = 1.2e7;
/** With fewer columns, a power of a small array has too many rows. */
const LEAST_COLUMNS_FOR_POWER = 60;
/** Starters alone do best on a few columns for each value, and products beyond. In between, both are searched for. */
const COLUMNS_PER_VALUE = { productsFrom: 4, startersFadeFrom: 8, rouxMultipleFrom: 10 };
/** Each factor is a search of its own, so wider and closer widths leave less work for each. */
const FACTOR_WIDTH = { mostPerValue: 4, mostExtra: 10, stepGrowsEvery: 12 };
/** Roux's products get half the work at `evenAt`·v³ columns. With more values they overtake hash families later. */
const ROUX_COLUMNS = { least: 10, evenAt: 4 };
/** The step of a starter search grows so fast with the shape that only small shapes can pay for it. */
const STARTER_STEP = { cheap: 2e3, affordable: 2e4 };
// The shares of the remaining work that searches get. What one gains, those that run after it lose.
const PAIRWISE_SHARE = { keptForStarters: 0.8, startersPerWeight: 4, fixedValues: 0.3, factorGoal: 0.5 };
const HIGHER_SHARE = {
  paley: 0.3,
  paleyColumns: 0.8,
  cyclotomy: 0.05,
  mostForRoot: 0.4,
  rootColumns: 2000,
  rouxPairs: 0.2,
};
const FAMILY_SHARE = { withCheapSteps: 0.4, withCostlySteps: 0.8 };

/** Shares the meter among the searches that suit a shape and the ingredients of its products. */
export function searchShape(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  const { meter } = context;
  const optimal = rowsWanted(shape, context) <= power(values, strength) || (strength === 2 && values === 2);
  if (optimal || meter.remaining < LEAST_WORK) return;
  const size = (binomial(columns, strength) * power(values, strength)) / FULL_SIZE;
  const whole = { ...context, meter: meter.portion(size * Math.max(AMPLE_WORK, meter.remaining)) };
  if (strength === 2) searchPairwise(shape, whole);
  else searchHigher(shape, whole);
}

function searchPairwise(shape: Shape, context: SearchContext): void {
  const { columns, values } = shape;
  const startersWeight = power(Math.min(1, (COLUMNS_PER_VALUE.startersFadeFrom * values) / columns), 2);
  if (columns > COLUMNS_PER_VALUE.productsFrom * values)
    searchFactors(shape, share(context, 1 - PAIRWISE_SHARE.keptForStarters * startersWeight));
  const rest = share(context, Math.min(1, PAIRWISE_SHARE.startersPerWeight * startersWeight));
  // Starters that fix some values need an array on those. A formula gives the best for fewer than three.
  for (let fixed = 3; fixed <= Math.min(mostFixedValues(shape), values / 3); fixed++) {
    searchShape({ ...shape, values: fixed }, share(rest, PAIRWISE_SHARE.fixedValues / power(fixed - 2, 2)));
  }
  findStarters(shape, 'array', rest);
}

/** Finds small arrays of many widths, for the planner to multiply as it sees fit. */
function searchFactors(shape: Shape, context: SearchContext): void {
  const { mostPerValue, mostExtra, stepGrowsEvery } = FACTOR_WIDTH;
  const widest = Math.min(shape.columns / shape.values + 2, mostPerValue * shape.values + mostExtra);
  const widths: number[] = [];
  for (let width = shape.values + 1; width <= widest; width += 1 + Math.floor(width / stepGrowsEvery))
    widths.push(width);
  // If there is not work enough for all, those with a power near the number of columns come first.
  const distanceFromRoot = (width: number): number => {
    const exponent = log(shape.columns) / log(width);
    return Math.abs(exponent - Math.max(2, Math.round(exponent)));
  };
  const affordable = Math.ceil(context.meter.remaining / LEAST_WORK_PER_WIDTH);
  const chosen = widths.sort((a, b) => distanceFromRoot(a) - distanceFromRoot(b)).slice(0, affordable);
  chosen.forEach((columns, step) => {
    const both = share(context, 1 / (chosen.length - step));
    findStarters({ ...shape, columns }, 'factor', share(both, PAIRWISE_SHARE.factorGoal));
    findStarters({ ...shape, columns }, 'array', both);
  });
}

function searchHigher(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  // This comes first, as it spares cyclotomy the long checks of matrices that would be larger.
  if (values === 2) findPaleyColumns(shape, share(context, HIGHER_SHARE.paleyColumns));
  findCyclotomy(shape, share(context, values === 2 ? HIGHER_SHARE.paley : HIGHER_SHARE.cyclotomy));
  const rootShare = Math.min(HIGHER_SHARE.mostForRoot, columns / HIGHER_SHARE.rootColumns);
  for (const { order } of columns >= LEAST_COLUMNS_FOR_POWER ? rootsOf(shape) : []) {
    searchShape({ ...shape, columns: order }, share(context, rootShare));
  }
  if (strength === 3 && columns >= ROUX_COLUMNS.least)
    searchRouxParts(shape, share(context, columns / (columns + ROUX_COLUMNS.evenAt * power(values, 3))));

  const stepSize = binomial(columns - 1, strength - 1) * power(values, strength - 2);
  const part = stepSize < STARTER_STEP.cheap ? FAMILY_SHARE.withCheapSteps : FAMILY_SHARE.withCostlySteps;
  findFamilies(shape, share(context, stepSize < STARTER_STEP.affordable ? part : 1));
  if (stepSize < STARTER_STEP.affordable || values === 2) findStarters(shape, 'array', context);
}

function searchRouxParts(shape: Shape, context: SearchContext): void {
  const { columns, values } = shape;
  const wide = columns > COLUMNS_PER_VALUE.rouxMultipleFrom * values;
  const multiples = values > 2 && isPrimePower(values) && wide ? [values, 2] : [2];
  multiples.forEach((copies, step) => {
    const part = { ...shape, columns: Math.ceil(columns / copies) };
    const both = share(context, 1 / (multiples.length - step));
    searchShape({ ...part, strength: 2 }, share(both, HIGHER_SHARE.rouxPairs));
    searchShape(part, both);
  });
}
