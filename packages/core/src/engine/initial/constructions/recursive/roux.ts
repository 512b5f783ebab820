import { power } from '../../../../support/exact-math.js';
import { FREE, type IndexRow } from '../../../problem/problem.js';
import { GaloisField } from '../algebra/galois-field.js';
import { bush } from '../direct/bush.js';
import { type Plan, type Shape, tabulate } from '../plan.js';

/**
 * Strength 3 on twice the columns of `triples` (strength 3) and `pairs` (strength 2). The first is written twice
 * side by side; the second stands beside each shift of its values.
 *
 * Roux (1987) for two values; Chateauneuf and Kreher, "On the state of strength-three covering arrays",
 * Journal of Combinatorial Designs 10 (2002), for any number.
 */
export function rouxDoubling(triples: Plan, pairs: Plan, { columns, values }: Shape): Plan {
  return {
    name: 'Roux doubling',
    rows: triples.rows + (values - 1) * pairs.rows,
    build: () =>
      shiftedCopies(triples, pairs, columns, values, (value, shift, copy) => (value + shift * copy) % values),
  };
}

/**
 * Strength 3 on up to q times the columns, for a prime power q of values. As in doubling, with shifts that differ
 * from copy to copy; the polynomials of degree 2 cover three copies of one column.
 *
 * Colbourn, Martirosyan, Tran van Trung and Walker, "Roux-type constructions for covering arrays of strengths three
 * and four", Designs, Codes and Cryptography 41 (2006).
 */
export function rouxMultiple(triples: Plan, pairs: Plan, { columns, values }: Shape): Plan {
  const width = Math.ceil(columns / values);
  return {
    name: 'Roux-type product',
    rows: triples.rows + (values - 1) * pairs.rows + power(values, 3) - power(values, 2),
    build() {
      const field = new GaloisField(values);
      const shifted = (value: number, shift: number, copy: number): number =>
        field.add(value, field.multiply(shift, copy));
      const quadratics = bush({ strength: 3, columns: values, values })!.build().slice(power(values, 2));
      return shiftedCopies(triples, pairs, columns, values, shifted).concat(
        quadratics.map((row) => tabulate(columns, (column) => row[Math.floor(column / width)])),
      );
    },
  };
}

function shiftedCopies(
  triples: Plan,
  pairs: Plan,
  columns: number,
  values: number,
  shifted: (value: number, shift: number, copy: number) => number,
): IndexRow[] {
  const spread = (row: IndexRow, shift: number): IndexRow =>
    tabulate(columns, (column) => {
      const value = row[column % row.length];
      return value === FREE ? FREE : shifted(value, shift, Math.floor(column / row.length));
    });
  const [unshifted, pairRows] = [triples.build(), pairs.build()];
  return tabulate(values, (shift) =>
    (shift === 0 ? unshifted : pairRows).map((row) => spread(row, shift)),
  ).flat();
}
