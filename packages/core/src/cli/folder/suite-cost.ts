import { countColumnSets } from '../../engine/problem/blocks.js';
import { shapeOfArrayName } from '../../files/suites/nist-array.js';
import { power } from '../../support/exact-math.js';

/** Rough figures: only the ratio between two suites' costs matters. */
const SECONDS_PER_COUNT = 5e-9;
const SECONDS_PER_BYTE = 1e-5;
const SEARCH_SECONDS = { fast: 0.2, balanced: 2, thorough: 20 };

/**
 * About how many seconds a suite takes: its search, and counting what it covers. Every machine of a run must get
 * the same figure, so it depends on nothing but the name, the size and the options.
 */
export function costOf(
  name: string,
  bytes: number,
  { timeLimit, effort }: { timeLimit?: number; effort: keyof typeof SEARCH_SECONDS },
): number {
  const search = timeLimit ?? SEARCH_SECONDS[effort];
  const shape = shapeOfArrayName(name);
  if (!shape) return search + bytes * SECONDS_PER_BYTE;
  const { strength, values, parameters } = shape;
  const rows = power(values, strength) * strength * (32 - Math.clz32(parameters));
  return search + rows * countColumnSets(parameters, strength) * SECONDS_PER_COUNT;
}
