import { binomial, isPrimePower } from './algebra/integers.js';
import { findCyclotomy } from './cyclotomy.js';
import { findFamilies } from './hash-families/find-families.js';
import type { Shape } from './plan.js';
import { rowsWanted, type SearchContext } from './search-context.js';
import { findStarters } from './starters/find-starters.js';
import { mostFixedValues } from './starters/symmetry.js';

/** Small shapes are soon searched out: no shape gets more than this work for each of its combinations. */
const WORK_PER_COMBINATION = 1e5;
/** Less work than this finds nothing. */
const LEAST_WORK = 3e5;

/** Shares the meter among the searches that suit a shape and the ingredients of its products. */
export function searchShape(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  const optimal = rowsWanted(shape, context) <= values ** strength || (strength === 2 && values === 2);
  if (optimal || context.meter.remaining < LEAST_WORK) return;
  const combinations = binomial(columns, strength) * values ** strength;
  const whole = { ...context, meter: context.meter.portion(WORK_PER_COMBINATION * combinations) };
  if (strength === 2) searchPairwise(shape, whole);
  else searchHigher(shape, whole);
}

function searchPairwise(shape: Shape, context: SearchContext): void {
  const { columns, values } = shape;
  // Starters alone do best on a few columns for each value, and products beyond.
  const direct = Math.min(1, (5 * values) / columns) ** 2;
  if (columns > 4 * values) searchFactors(shape, share(context, Math.max(0.3, 1 - direct)));
  const rest = share(context, Math.min(1, 4 * direct));
  for (let fixed = 3; fixed <= Math.min(mostFixedValues(shape), values / 3); fixed++) {
    searchShape({ ...shape, values: fixed }, share(rest, 0.3 / (fixed - 2) ** 2));
  }
  findStarters(shape, 'array', rest);
}

/** Finds small arrays over a ladder of widths, for the planner to multiply as it sees fit. */
function searchFactors(shape: Shape, context: SearchContext): void {
  const widest = Math.min(shape.columns / 3, 4 * shape.values + 10);
  const widths: number[] = [];
  for (let width = shape.values + 1; width <= widest; width += 1 + Math.floor(width / 12)) widths.push(width);
  widths.forEach((columns, step) => {
    const rung = share(context, 1 / (widths.length - step));
    findStarters({ ...shape, columns }, 'factor', share(rung, 0.5));
    findStarters({ ...shape, columns }, 'array', rung);
  });
}

function searchHigher(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  findCyclotomy(shape, share(context, values === 2 ? 0.3 : 0.03));
  if (strength === 3) {
    const copies = values > 2 && isPrimePower(values) && columns > 10 * values ? [2, values] : [2];
    for (const count of columns >= 10 ? copies : []) {
      const part = { ...shape, columns: Math.ceil(columns / count) };
      const parts = share(context, Math.min(0.7, columns / 80) / copies.length);
      searchShape({ ...part, strength: 2 }, share(parts, 0.15));
      searchShape(part, parts);
    }
  }
  // The work of a starter's move grows so fast with the strength that only small shapes can pay for it.
  const startersPay = binomial(columns - 1, strength - 1) * values ** (strength - 2) < 2e4 || values === 2;
  findFamilies(shape, share(context, startersPay ? 0.4 : 1));
  if (startersPay || strength === 3) findStarters(shape, 'array', context);
}

/** The same search, with a part of the work that is left. */
function share(context: SearchContext, part: number): SearchContext {
  return { ...context, meter: context.meter.portion(part * context.meter.remaining) };
}
