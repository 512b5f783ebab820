import { power } from '../../../../support/exact-math.js';
import { GaloisField } from '../algebra/galois-field.js';
import { isPrimePower } from '../algebra/integers.js';
import { linearRows } from '../algebra/linear-rows.js';
import { type Plan, type Shape, tabulate } from '../plan.js';

/**
 * The orthogonal array whose rows are the polynomials of degree below the strength, evaluated at each element of a
 * field. The leading coefficient is one more column, and at strength 3 in even order the middle one is another.
 * Its first q rows are constant on the first q columns.
 *
 * Bush, "Orthogonal arrays of index unity", Annals of Mathematical Statistics 23 (1952).
 */
export function bush({ strength, columns, values }: Shape): Plan | undefined {
  const widest = values + (strength === 3 && values % 2 === 0 ? 2 : 1);
  if (columns > widest || !isPrimePower(values)) return undefined;
  return {
    name: 'Bush orthogonal array',
    rows: power(values, strength),
    build() {
      const field = new GaloisField(values);
      const vectors = tabulate(columns, (column) => {
        if (column >= values)
          return tabulate(strength, (i) => Number(i === strength - 1 - (column - values)));
        const powers = [1];
        while (powers.length < strength) powers.push(field.multiply(powers[powers.length - 1], column));
        return powers;
      });
      return linearRows(field, vectors);
    },
  };
}
