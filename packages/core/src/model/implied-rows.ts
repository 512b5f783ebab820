import { FREE, type IndexRow } from '../engine/problem/problem.js';
import { cellsOf } from './describe-cells.js';

/** The rows that no other row implies, in order. A row implies each whose given cells it has; of equal rows the first stays. */
export function withoutImpliedRows(rows: IndexRow[]): IndexRow[] {
  const distinct = [...new Map(rows.map((row) => [row.join(), row])).values()];
  return distinct.filter((row) => {
    if (!row.includes(FREE)) return true;
    const cells = cellsOf(row);
    return !distinct.some(
      (other) => other !== row && cells.every(([column, value]) => other[column] === value),
    );
  });
}
