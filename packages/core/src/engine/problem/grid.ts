import { FREE, type IndexRow } from './problem.js';

/** An array of rows in one flat block, which is quick to copy and to send to another thread. */
export interface Grid {
  rowCount: number;
  width: number;
  cells: Int16Array;
}

export function toGrid(rows: ArrayLike<number>[], width: number): Grid {
  const cells = new Int16Array(rows.length * width);
  rows.forEach((row, index) => cells.set(row, index * width));
  return { rowCount: rows.length, width, cells };
}

/** A view of one row. */
export function rowOf({ width, cells }: Grid, row: number): Int16Array {
  return cells.subarray(row * width, (row + 1) * width);
}

/** Views of all rows. */
export function rowsOf(grid: Grid): Int16Array[] {
  return Array.from({ length: grid.rowCount }, (_, row) => rowOf(grid, row));
}

export function toRows(grid: Grid): IndexRow[] {
  const rows: IndexRow[] = [];
  for (let row = 0; row < grid.rowCount; row++) {
    const values: IndexRow = new Array(grid.width);
    for (let column = 0; column < grid.width; column++)
      values[column] = grid.cells[row * grid.width + column];
    rows.push(values);
  }
  return rows;
}

/** One flag for each cell of a grid whose first rows are the `required` ones: may it not change? */
export function lockedCells({ cells, width }: Grid, required: IndexRow[]): Uint8Array {
  const locked = new Uint8Array(cells.length);
  required.forEach((row, index) =>
    row.forEach((value, column) => (locked[index * width + column] = Number(value !== FREE))),
  );
  return locked;
}
