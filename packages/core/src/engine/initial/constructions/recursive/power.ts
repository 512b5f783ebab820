import { power } from '../../../../support/exact-math.js';
import { GaloisField } from '../algebra/galois-field.js';
import { digitsOf, nextPrimePower } from '../algebra/integers.js';
import { type Plan, type Shape, tabulate } from '../plan.js';
import { asFactor } from './product.js';

/** How a shape is made of copies of an array with `order` columns. */
export interface Root {
  order: number;
  exponent: number;
  copies: number;
}

/** The square root of a shape, its cube root, and so on, as far as they have fewer columns than it and each other. */
export function rootsOf({ strength, columns, values }: Shape): Root[] {
  const roots: Root[] = [];
  for (let exponent = 2; ; exponent++) {
    const copies = (exponent - 1) * mostUnequalPairs(strength, values) + 1;
    let order = nextPrimePower(Math.max(strength, copies - 1));
    while (power(order, exponent) < columns) order = nextPrimePower(order + 1);
    if (order >= (roots.at(-1)?.order ?? columns)) return roots;
    roots.push({ order, exponent, copies });
  }
}

/**
 * Raises the columns of an array to a power. Each new column is a polynomial over a field, and in each copy of the
 * array it repeats the old column that is its value at another point. Two polynomials agree at few points, so in some
 * copy no two columns that a combination gives unequal values are the same. The copies share one row of zeros.
 *
 * Hartman, "Software and hardware testing using combinatorial covering suites", in Graph Theory, Combinatorics and
 * Algorithms (2005), for squares.
 */
export function raiseColumns(
  source: Plan,
  { order, exponent, copies }: Root,
  { columns, values }: Shape,
): Plan {
  const nonzero = asFactor(source, order, values);
  return {
    name: `power (${source.name})`,
    rows: copies * nonzero.rows + 1,
    build() {
      const field = new GaloisField(order);
      const polynomials = tabulate(columns, (column) => digitsOf(column, order, exponent));
      const valueAt = (point: number, terms: number[]): number =>
        point === order ? terms[0] : terms.reduce((sum, term) => field.add(field.multiply(sum, point), term));
      const rows = nonzero.build();
      const stacked = tabulate(copies, (point) => {
        const repeated = polynomials.map((terms) => valueAt(point, terms));
        return rows.map((row) => repeated.map((column) => row[column]));
      });
      return [tabulate(columns, () => 0), ...stacked.flat()];
    },
  };
}

/** Turán's number: the most pairs of cells in one combination that can hold unequal values. */
function mostUnequalPairs(strength: number, values: number): number {
  let pairs = 0;
  for (let cell = 0; cell < strength; cell++) pairs += cell - Math.floor(cell / values);
  return pairs;
}
