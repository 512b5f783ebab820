import { FREE } from '../../../problem/problem.js';
import { nextPrimePower } from '../algebra/integers.js';
import { bush } from '../direct/bush.js';
import { type Plan, tabulate } from '../plan.js';

/** An array in which any two columns hold every pair of unequal values. Equal pairs may be missing. */
export interface Factor extends Plan {
  columns: number;
}

/**
 * The pairwise product: each column of `base` is repeated once for each column of `factor`. Copies of different
 * columns are covered by the base. Copies of one column hold the equal pairs there, and the others in the factor.
 * With base columns a, b and factor columns x, y, the base's rows are written a b a b and the factor's x x y y.
 *
 * Colbourn, Martirosyan, Mullen, Shasha, Sherwood and Yucas, "Products of mixed covering arrays of strength two",
 * Journal of Combinatorial Designs 14 (2006).
 */
export function product(base: Plan, factor: Factor, columns: number): Plan {
  const baseColumns = Math.ceil(columns / factor.columns);
  return {
    name: base.name.startsWith('product') ? base.name : `product (${base.name})`,
    rows: base.rows + factor.rows,
    build: () => [
      ...base.build().map((row) => tabulate(columns, (column) => row[column % baseColumns])),
      ...factor.build().map((row) => tabulate(columns, (column) => row[Math.floor(column / baseColumns)])),
    ],
  };
}

/** The smallest orthogonal array with enough values, without its constant rows. */
export function orthogonalFactor(values: number): Factor {
  const order = nextPrimePower(values);
  const source = bush({ strength: 2, columns: order, values: order })!;
  return {
    name: source.name,
    columns: order,
    rows: source.rows - order,
    build: () =>
      source
        .build()
        .slice(order)
        .map((row) => row.map((value) => (value < values ? value : FREE))),
  };
}

/** Any pairwise array is a factor without its first row, once its values are renamed to make that row constant. */
export function asFactor(source: Plan, columns: number, values: number): Factor {
  return {
    name: source.name,
    columns,
    rows: source.rows - 1,
    build() {
      const [first, ...rest] = source.build();
      return rest.map((row) =>
        row.map((value, column) =>
          value === FREE ? FREE : (value + values - Math.max(first[column], 0)) % values,
        ),
      );
    },
  };
}
