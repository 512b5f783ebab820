import { power } from '../../../../support/exact-math.js';
import type { IndexRow } from '../../../problem/problem.js';
import { digitsOf, isPrimePower } from '../algebra/integers.js';
import { type Plan, type Shape, tabulate } from '../plan.js';
import { bush } from './bush.js';

/**
 * The pairwise product of n orthogonal arrays of order q that share their q nearly constant rows:
 * n(q² − q) + q rows for qⁿ + n·qⁿ⁻¹ columns. A column takes one column of each array, and the last, which is not
 * constant in the shared rows, at most once.
 *
 * Colbourn, Martirosyan, Mullen, Shasha, Sherwood and Yucas, "Products of mixed covering arrays of strength two",
 * Journal of Combinatorial Designs 14 (2006).
 */
export function orthogonalPower({ strength, columns, values }: Shape): Plan | undefined {
  if (strength !== 2 || columns <= values + 1 || !isPrimePower(values)) return undefined;
  let layers = 2;
  while ((values + layers) * power(values, layers - 1) < columns) layers++;
  return {
    name: 'product of orthogonal arrays',
    rows: layers * (values * values - values) + values,
    build: () => stack(layers, columns, values),
  };
}

function stack(layers: number, columns: number, order: number): IndexRow[] {
  const plain = power(order, layers);
  const choices = tabulate(columns, (column) => {
    if (column < plain) return digitsOf(column, order, layers);
    const choice = digitsOf(Math.floor((column - plain) / layers), order, layers - 1);
    choice.splice((column - plain) % layers, 0, order);
    return choice;
  });
  const source = bush({ strength: 2, columns: order + 1, values: order })!
    .build()
    .slice(order);
  return [
    tabulate(order, (value) => tabulate(columns, (column) => (column < plain ? value : 0))),
    ...tabulate(layers, (layer) => source.map((row) => choices.map((choice) => row[choice[layer]]))),
  ].flat();
}
