import { FREE, type IndexRow } from '../../../problem/problem.js';
import { type Plan, type Shape, tabulate } from '../plan.js';

/**
 * An array on fewer values, from one on `order` values. Each column may drop whichever values it likes, so they are
 * chosen to empty whole rows. The cells that this frees let MPO remove more.
 *
 * Colbourn, "Strength two covering arrays: existence tables and projection", Discrete Mathematics 308 (2008).
 */
export function fusion(source: Plan, order: number, { strength, columns, values }: Shape): Plan {
  if (order === values) return source;
  return {
    name: `${source.name}, fused from ${order} values`,
    rows: source.rows - 1,
    build() {
      const rows = source.build();
      const dropped = tabulate(columns, () => new Set<number>());
      for (const row of rows.slice(0, order - values)) {
        row.forEach((value, column) => value !== FREE && dropped[column].add(value));
      }
      const labels = dropped.map((gone) => {
        let next = 0;
        return tabulate(order, (value) => (gone.has(value) || next === values ? FREE : next++));
      });
      for (const row of rows) {
        row.forEach((value, column) => (row[column] = value === FREE ? FREE : labels[column][value]));
      }
      return withoutUselessRows(rows, strength);
    },
  };
}

/** Drops the rows that hold too few values to cover anything. */
export function withoutUselessRows(rows: IndexRow[], strength: number): IndexRow[] {
  return rows.filter((row) => row.reduce((held, value) => held + Number(value !== FREE), 0) >= strength);
}
