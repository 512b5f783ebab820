import { power } from '../../../../support/exact-math.js';
import { primePowerFactors } from '../algebra/integers.js';
import type { Plan, Shape } from '../plan.js';
import { bush } from './bush.js';

/**
 * An orthogonal array on a composite number of values: each value is a digit from one array per prime power factor.
 *
 * MacNeish, "Euler squares", Annals of Mathematics 23 (1922), for strength 2; Bush (1952) for any strength.
 */
export function macneish(shape: Shape): Plan | undefined {
  const orders = primePowerFactors(shape.values);
  const parts = orders.flatMap((values) => bush({ ...shape, values }) ?? []);
  if (orders.length < 2 || parts.length < orders.length) return undefined;
  return {
    name: 'MacNeish orthogonal array',
    rows: power(shape.values, shape.strength),
    build: () =>
      parts
        .map((part) => part.build())
        .reduce((highs, lows, part) =>
          highs.flatMap((high) =>
            lows.map((low) => high.map((digit, column) => digit * orders[part] + low[column])),
          ),
        ),
  };
}
