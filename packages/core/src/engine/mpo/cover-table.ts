import { clearBit } from '../../support/bits.js';
import { type CombinationIndex, indexBlocks } from '../coverage/combination-index.js';
import { scannedRows } from '../coverage/needed-combinations.js';
import type { RowSets } from '../coverage/row-sets.js';
import { type Grid, lockedCells } from '../problem/grid.js';
import { highestStrength, type Part } from '../problem/part.js';
import type { Cells } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { MissingList } from './missing-list.js';

export const MOST_EXTRA_WEIGHT = 0xffff;

/** An array under search, with all that it takes to score a move without making it. */
export abstract class CoverTable {
  readonly indexes: CombinationIndex[];
  readonly width: number;
  /** For each column: is it part of any combination? */
  readonly isCounted: Uint8Array;
  /** Rows keep their numbers when others are removed. */
  rowCount: number;
  cells: Int16Array;
  locked: Uint8Array;
  /** The rows that are left, ascending. */
  readonly rows: number[];
  /** The same, as bits. */
  rowBits: Int32Array;
  /** Removed rows stay in these. */
  readonly rowSets: RowSets;
  /** For each cell, the weight of the combinations that hold it and that only its row covers. */
  losses: Int32Array;
  /** If the table keeps track: for each column, the rows in which it has a loss, as the set of its free cell. */
  abstract readonly rowsWithLoss?: RowSets;
  readonly missing: MissingList;
  /** A combination's weight is one more than this. It may change only while the combination is missing. */
  abstract extraWeights: Uint16Array;
  /** Work done since the last `takeWork`. */
  work = 0;

  constructor(part: Part, grid: Grid) {
    this.indexes = indexBlocks(part.sizes, part.blocks);
    this.width = grid.width;
    this.isCounted = new Uint8Array(grid.width);
    for (const { columns } of part.blocks) for (const column of columns) this.isCounted[column] = 1;
    this.rowCount = grid.rowCount;
    this.cells = grid.cells.slice();
    this.locked = lockedCells(grid, part.required);
    this.rows = [...Array(grid.rowCount).keys()];
    ({ rowSets: this.rowSets, rowBits: this.rowBits } = scannedRows(part, grid));
    this.losses = new Int32Array(grid.cells.length);
    this.missing = new MissingList(highestStrength(part));
  }

  /** The cells of a combination, given its number in this table. */
  protected abstract cellsOf(combination: number): Cells;

  /** Moves the row from each combination that holds the cell's value to its twin with the new one. */
  protected abstract move(row: number, column: number, value: number): void;

  /** Takes the row out of each combination that it covers. */
  protected abstract withdraw(row: number): void;

  setCell(row: number, column: number, value: number): void {
    const before = this.cells[row * this.width + column];
    if (before === value) return;
    this.work += WORK.table.setCell;
    this.move(row, column, value);
    this.cells[row * this.width + column] = value;
    this.rowSets.toggle(row, column, before);
    this.rowSets.toggle(row, column, value);
  }

  removeRow(row: number): void {
    this.withdraw(row);
    clearBit(this.rowBits, row);
    this.rows.splice(this.rows.indexOf(row), 1);
  }

  /** The sum of a row's losses, or any number from `most` up if it is that large. */
  lossOfRow(row: number, most: number): number {
    const { losses, width } = this;
    let loss = 0;
    let cell = row * width;
    for (const end = cell + width; cell < end && loss < most; cell++) loss += losses[cell];
    this.work += WORK.tuned.sumLosses(cell - row * width);
    return loss;
  }

  /** The last of the rows with the least loss, other than the first `requiredCount`. */
  cheapestRow(requiredCount: number): number {
    const { rows } = this;
    let cheapest = -1;
    let least = Infinity;
    for (let i = rows.length - 1; i >= requiredCount && least > 0; i--) {
      const loss = this.lossOfRow(rows[i], least);
      if (loss < least) [cheapest, least] = [rows[i], loss];
    }
    return cheapest;
  }

  /** Up to so many of the combinations whose weight has grown, heaviest first. */
  heaviest(count: number): Cells[] {
    const { extraWeights } = this;
    const grown: number[] = [];
    for (let at = 0; at < extraWeights.length; at++) if (extraWeights[at] > 0) grown.push(at);
    grown.sort((a, b) => extraWeights[b] - extraWeights[a]);
    return grown.slice(0, count).map((combination) => this.cellsOf(combination));
  }

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** The rows that are left. */
  snapshot(): Grid {
    const { rows, width } = this;
    const cells = new Int16Array(rows.length * width);
    for (let first = 0, end = 1; first < rows.length; first = end++) {
      while (rows[end] === rows[end - 1] + 1) end++;
      cells.set(this.cells.subarray(rows[first] * width, (rows[end - 1] + 1) * width), first * width);
    }
    this.work += WORK.table.snapshot(cells.length, rows.length);
    return { rowCount: rows.length, width, cells };
  }
}
