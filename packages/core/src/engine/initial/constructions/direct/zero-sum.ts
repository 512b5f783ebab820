import { power } from '../../../../support/exact-math.js';
import { digitsOf } from '../algebra/integers.js';
import { type Plan, type Shape, tabulate } from '../plan.js';

/** Every combination once, and one more column that makes each row's sum zero. Optimal for any number of values. */
export function zeroSum({ strength, columns, values }: Shape): Plan | undefined {
  if (columns > strength + 1) return undefined;
  const rows = power(values, strength);
  return {
    name: 'zero-sum array',
    rows,
    build: () =>
      tabulate(rows, (index) => {
        const row = digitsOf(index, values, strength);
        if (columns > strength)
          row.push((strength * values - row.reduce((sum, cell) => sum + cell)) % values);
        return row;
      }),
  };
}
