import { log1p, power } from '../../../../support/exact-math.js';
import type { Shape } from '../plan.js';

/**
 * Beside what it covers by chance, a packed row takes in a combination for every few of its cells: from under one for each
 * `strength` cells on a short list, up to `most` on a long one. Fitted on shapes of 20 to 110 columns.
 */
const PER_STRENGTH = { factor: 0.45, exponent: 0.45, most: 2.3 };

/** About how many new rows it takes to cover so many combinations, if they lie on many sets of columns. */
export function rowsToPack(missing: number, { strength, columns, values }: Shape): number {
  if (missing <= 0) return 0;
  const { factor, exponent, most } = PER_STRENGTH;
  const perRow = (columns / strength) * Math.min(most, factor * power(missing / columns, exponent));
  const setSize = power(values, strength);
  return setSize * log1p(missing / (setSize * perRow));
}
