import { binomial, isPrimePower } from './algebra/integers.js';
import { findCyclotomy } from './cyclotomy.js';
import { findFamilies } from './hash-families/find-families.js';
import type { Shape } from './plan.js';
import { rootsOf } from './recursive/power.js';
import { rowsWanted, type SearchContext } from './search-context.js';
import { findStarters } from './starters/find-starters.js';
import { mostFixedValues } from './starters/symmetry.js';

/** Small shapes are soon searched out. One with this many combinations may use the whole of any allowance. */
const FULL_SIZE = 1e4;
/** An allowance that even a small shape may take its share of. */
const AMPLE_WORK = 1e9;
/** Less work than this finds nothing. */
const LEAST_WORK = 3e5;
/** The least work worth giving to one width of factor. */
const LEAST_WORK_PER_WIDTH = 1.2e7;
/** With fewer columns, a power of a small array has too many rows. */
const POWER_COLUMNS = 60;

/**
 * Shares the meter among the searches that suit a shape and the ingredients of its products. The shares below follow
 * which search tends to win on which shapes. A poor one costs rows, and never validity.
 */
export function searchShape(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  const { meter } = context;
  const optimal = rowsWanted(shape, context) <= values ** strength || (strength === 2 && values === 2);
  if (optimal || meter.remaining < LEAST_WORK) return;
  const size = (binomial(columns, strength) * values ** strength) / FULL_SIZE;
  const whole = { ...context, meter: meter.portion(size * Math.max(AMPLE_WORK, meter.remaining)) };
  if (strength === 2) searchPairwise(shape, whole);
  else searchHigher(shape, whole);
}

function searchPairwise(shape: Shape, context: SearchContext): void {
  const { columns, values } = shape;
  // Starters alone do best on a few columns for each value, and products beyond.
  const direct = Math.min(1, (8 * values) / columns) ** 2;
  if (columns > 4 * values) searchFactors(shape, share(context, 1 - 0.8 * direct));
  const rest = share(context, Math.min(1, 4 * direct));
  for (let fixed = 3; fixed <= Math.min(mostFixedValues(shape), values / 3); fixed++) {
    searchShape({ ...shape, values: fixed }, share(rest, 0.3 / (fixed - 2) ** 2));
  }
  findStarters(shape, 'array', rest);
}

/** Finds small arrays of several widths, for the planner to multiply as it sees fit. */
function searchFactors(shape: Shape, context: SearchContext): void {
  const widest = Math.min(shape.columns / shape.values + 2, 4 * shape.values + 10);
  const widths: number[] = [];
  for (let width = shape.values + 1; width <= widest; width += 1 + Math.floor(width / 12)) widths.push(width);
  // If there is not work enough for all, those with a power near the number of columns come first.
  const misfit = (width: number): number => {
    const exponent = Math.log(shape.columns) / Math.log(width);
    return Math.abs(exponent - Math.max(2, Math.round(exponent)));
  };
  const affordable = Math.ceil(context.meter.remaining / LEAST_WORK_PER_WIDTH);
  const chosen = widths.sort((a, b) => misfit(a) - misfit(b)).slice(0, affordable);
  chosen.forEach((columns, step) => {
    const own = share(context, 1 / (chosen.length - step));
    findStarters({ ...shape, columns }, 'factor', share(own, 0.5));
    findStarters({ ...shape, columns }, 'array', own);
  });
}

function searchHigher(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  findCyclotomy(shape, share(context, values === 2 ? 0.3 : 0.05));
  for (const { order } of columns >= POWER_COLUMNS ? rootsOf(shape) : []) {
    searchShape({ ...shape, columns: order }, share(context, Math.min(0.4, columns / 2000)));
  }
  // The more values, the more columns it takes for Roux's products to overtake hash families.
  if (strength === 3 && columns >= 10)
    searchRouxParts(shape, share(context, columns / (columns + 4 * values ** 3)));

  // A starter's step grows so fast with the shape that only small ones can pay for it.
  const stepSize = binomial(columns - 1, strength - 1) * values ** (strength - 2);
  findFamilies(shape, share(context, stepSize < 2e3 ? 0.4 : stepSize < 2e4 ? 0.8 : 1));
  if (stepSize < 2e4 || values === 2) findStarters(shape, 'array', context);
}

function searchRouxParts(shape: Shape, context: SearchContext): void {
  const { columns, values } = shape;
  const multiples = values > 2 && isPrimePower(values) && columns > 10 * values ? [values, 2] : [2];
  multiples.forEach((copies, step) => {
    const part = { ...shape, columns: Math.ceil(columns / copies) };
    const both = share(context, 1 / (multiples.length - step));
    searchShape({ ...part, strength: 2 }, share(both, 0.2));
    searchShape(part, both);
  });
}

/** The same search, with a part of the work that is left. */
function share(context: SearchContext, part: number): SearchContext {
  return { ...context, meter: context.meter.portion(part * context.meter.remaining) };
}
