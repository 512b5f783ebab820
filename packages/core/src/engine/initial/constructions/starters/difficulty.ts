import { exp, expm1, log, log1p, power } from '../../../../support/exact-math.js';
import { binomial } from '../algebra/integers.js';
import type { Symmetry } from './symmetry.js';

/** Fitted: sets that share columns are met together more often than chance, most with few values or high strength. */
const FEW_VALUES_OVERCOUNT = 4;
/** More rounds solve for the saddle point more exactly, and take longer. */
const SADDLE_POINT_ROUNDS = 8;

/** `count` orbits of value tuples, each of which a random tuple falls in with the same `chance`. */
interface Bins {
  count: number;
  chance: number;
}

/**
 * How hard it is to find starters: the information needed to meet every orbit, over the information that the
 * starters hold. Solutions are plentiful well below 1 and rare above it. It treats the classes of column sets as
 * independent, so it ranks searches but proves nothing.
 */
export function difficultyOf(symmetry: Symmetry, starters: number): number {
  const { strength, columnGroup, valueGroup } = symmetry;
  const classes = binomial(columnGroup.points, strength) / columnGroup.order;
  const needed = -classes * logChanceToFill(valueOrbits(symmetry), starters * columnGroup.order);
  const held = starters * columnGroup.points * log(valueGroup.points);
  const overcount = (strength - 1) * (1 + FEW_VALUES_OVERCOUNT / power(valueGroup.points, 2));
  return needed / held / overcount;
}

/** The orbits to be met, by how many distinct moving values their tuples hold. */
function valueOrbits({ strength, valueGroup, fixedValues, skipsConstants }: Symmetry): Bins[] {
  const moved = valueGroup.points - fixedValues;
  const tuples = [1, ...new Array<number>(strength).fill(0)];
  for (let place = 0; place < strength; place++) {
    for (let distinct = strength; distinct >= 0; distinct--) {
      const extended = distinct > 0 ? tuples[distinct - 1] * (moved - distinct + 1) : 0;
      tuples[distinct] = tuples[distinct] * (distinct + fixedValues) + extended;
    }
  }
  if (skipsConstants) tuples[1] -= moved;
  const bins: Bins[] = [];
  for (let distinct = 1, images = moved; distinct <= strength; images *= moved - distinct++) {
    const size = Math.min(images, valueGroup.order);
    if (tuples[distinct] > 0)
      bins.push({ count: tuples[distinct] / size, chance: size / power(valueGroup.points, strength) });
  }
  return bins;
}

/** The logarithm of the chance that so many random throws leave no bin empty, by the saddle point method. */
function logChanceToFill(bins: Bins[], throws: number): number {
  const sum = (term: (chance: number) => number): number =>
    bins.reduce((total, { count, chance }) => total + count * term(chance), 0);
  if (throws < sum(() => 1)) return -Infinity;
  const elsewhere = 1 - sum((chance) => chance);
  // The rate at which Poisson throws, given that no bin is empty, number `throws` on average.
  let rate = throws;
  for (let round = 0; round < SADDLE_POINT_ROUNDS; round++) {
    rate *= throws / (elsewhere * rate + sum((chance) => (chance * rate) / -expm1(-chance * rate)));
  }
  const filled = sum((chance) => log1p(-exp(-chance * rate)));
  return filled + rate - throws + throws * log(throws / rate);
}
