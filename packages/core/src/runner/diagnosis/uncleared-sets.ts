import type { Cells, IndexRow } from '../../engine/problem/problem.js';
import type { Meter } from '../../support/meter.js';

/** The columns in which two rows differ, ascending. */
export function differences(row: IndexRow, other: IndexRow): number[] {
  const columns: number[] = [];
  for (let column = 0; column < row.length; column++) if (row[column] !== other[column]) columns.push(column);
  return columns;
}

/** The other rows, by the number of values in which they differ from the row. */
export function nearestFirst(row: IndexRow, others: IndexRow[]): IndexRow[] {
  const byDistance: IndexRow[][] = [];
  for (const other of others) (byDistance[differences(row, other).length] ??= []).push(other);
  return byDistance.flat();
}

export function holds(row: IndexRow, cells: Cells): boolean {
  return cells.every(([column, value]) => row[column] === value);
}

/**
 * The combinations within a failing row that no passing row holds, and that have no smaller one inside them.
 * A passing row clears all that it holds, so these are the minimal hitting sets of the rows' differences.
 * The list is cut short if the meter runs out.
 */
export function unclearedSets(row: IndexRow, passing: IndexRow[], maxSize: number, meter: Meter): Cells[] {
  const found: Cells[] = [];
  const tried = new Set<number>();

  const isMinimal = (chosen: number[]): boolean => {
    meter.spend(passing.length * chosen.length);
    const needed = new Set<number>();
    for (const other of passing) {
      const differing = chosen.filter((column) => other[column] !== row[column]);
      if (differing.length === 1) needed.add(differing[0]);
    }
    return needed.size === chosen.length;
  };

  const search = (chosen: number[], clearing: IndexRow[]): void => {
    if (clearing.length === 0) {
      if (isMinimal(chosen)) found.push(chosen.toSorted((a, b) => a - b).map((at) => [at, row[at]]));
      return;
    }
    if (chosen.length === maxSize) return;
    const branches = differences(row, clearing[0]).filter((column) => !tried.has(column));
    for (const column of branches) {
      if (!meter.spend(clearing.length + row.length)) return;
      tried.add(column);
      search(
        [...chosen, column],
        clearing.filter((other) => other[column] === row[column]),
      );
    }
    for (const column of branches) tried.delete(column);
  };

  // The nearest rows come first, as they leave the fewest branches.
  meter.spend(passing.length * (row.length + 10));
  search([], nearestFirst(row, passing));
  return found;
}
