import type { IndexRow } from '../../../problem/problem.js';
import type { GaloisField } from './galois-field.js';

/**
 * Given a vector for each column, the row of its products with each vector of the space. Columns whose vectors are
 * independent hold every combination. The first q^d rows depend on the first d coordinates alone.
 */
export function linearRows(field: GaloisField, vectors: number[][]): IndexRow[] {
  const rows = [vectors.map(() => 0)];
  for (let coordinate = 0; coordinate < vectors[0].length; coordinate++) {
    const spanned = rows.length;
    for (let scalar = 1; scalar < field.order; scalar++) {
      const step = vectors.map((vector) => field.multiply(scalar, vector[coordinate]));
      for (let r = 0; r < spanned; r++)
        rows.push(rows[r].map((cell, column) => field.add(cell, step[column])));
    }
  }
  return rows;
}
