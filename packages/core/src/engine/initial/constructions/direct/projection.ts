import { FREE, type IndexRow } from '../../../problem/problem.js';
import { nextPrimePower } from '../algebra/integers.js';
import { type Plan, type Shape, tabulate } from '../plan.js';
import { bush } from './bush.js';

/**
 * Trades x values of an orthogonal array of order q for x more columns: q² − x rows, q + 1 + x columns, q − x values.
 * The new column of a dropped value tells in which old column each row held it.
 *
 * Colbourn, "Strength two covering arrays: existence tables and projection", Discrete Mathematics 308 (2008).
 */
export function projection({ strength, columns, values }: Shape): Plan | undefined {
  if (strength !== 2) return undefined;
  const order = nextPrimePower(Math.max(values + 1, Math.ceil((columns + values - 1) / 2)));
  // With fewer columns than this, fusion leaves more cells free.
  if (columns <= order + 1) return undefined;
  return {
    name: `projection from ${order} values`,
    rows: order * order - (order - values),
    build: () => project(order, columns, values),
  };
}

function project(order: number, columns: number, values: number): IndexRow[] {
  const source = bush({ strength: 2, columns: order + 1, values: order })!.build();
  const kept = (value: number): number => (value < values ? value : FREE);
  // Two new columns agree in no other row.
  const rows = tabulate(values, (value) => tabulate(columns, (column) => (column === order ? FREE : value)));
  // Between a new column and the old column that it names, only the cells of the dropped value can cover.
  const nextValue = new Int32Array(columns * values);
  for (const old of source.slice(order)) {
    const row = tabulate(columns, (column) => (column < order ? kept(old[column]) : FREE));
    row[order] = kept(old[order] - 1);
    for (let column = 0; column < values; column++) {
      const added = order + 1 + old[column] - values;
      if (added <= order || added >= columns) continue;
      row[added] = column;
      row[column] = kept(nextValue[added * values + column]++);
    }
    rows.push(row);
  }
  return rows;
}
