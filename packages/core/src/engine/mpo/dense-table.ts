import { hasBit } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { type CombinationIndex, indexOf, totalSize } from '../coverage/combination-index.js';
import type { Needed } from '../coverage/needed-combinations.js';
import type { Grid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import type { Cells } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { countRows } from './count-rows.js';
import { CoverTable } from './cover-table.js';

/** With more rows than this a tally could overflow 32 bits. */
const MOST_ROWS_IN_32_BITS = 32_000;

export function bytesPerCombination(rowCount: number): number {
  return (rowCount > MOST_ROWS_IN_32_BITS ? 8 : 4) + 2;
}

/**
 * A table with an entry for every combination, under its number in `Needed`.
 *
 * A combination's tally is the sum of `rowCount + row` over the rows that cover it. So a tally below `2 * rowCount`
 * names the only such row, and one addition keeps count and name together. A missing combination holds the
 * complement of its place in `missing`. One that is not needed starts at `2 * rowCount`, and is never seen again.
 * With 10 rows, a combination in rows 3 and 7 has the tally 13 + 17 = 30. When row 7 leaves it, 13 names row 3.
 */
export class DenseTable extends CoverTable {
  readonly tallies: Int32Array | Float64Array;
  readonly extraWeights: Uint16Array;
  readonly rowsWithLoss = undefined;

  /** The columns of the combination in hand: `depth` from outer loops, then the innermost. */
  private readonly pickedColumns: Int32Array;
  private readonly touchWork: number;
  private depth = 0;
  /** Where the cells of the selected row start, and what that row adds to a tally. */
  private offset = 0;
  private rowTally = 0;

  /**
   * `grid` must cover all that is needed, or `listMissing` must follow. If the meter runs out while counting, the table is of no use.
   * `spare` is an earlier table of the same part, given up so that two never take memory at once.
   */
  constructor(part: Part, needed: Needed, grid: Grid, meter: Meter, spare?: DenseTable) {
    super(part, grid);
    const size = totalSize(this.indexes);
    const Tallies = grid.rowCount > MOST_ROWS_IN_32_BITS ? Float64Array : Int32Array;
    this.tallies = spare?.tallies instanceof Tallies ? spare.tallies.fill(0) : new Tallies(size);
    this.extraWeights = spare?.extraWeights.fill(0) ?? new Uint16Array(size);
    this.touchWork = WORK.table.touch(size);
    this.pickedColumns = new Int32Array(this.missing.stride);
    if (needed)
      for (let at = 0; at < size; at++) if (!hasBit(needed, at)) this.tallies[at] = 2 * grid.rowCount;
    for (const index of this.indexes) countRows(index, grid, this.tallies, this.losses, meter);
  }

  /** Puts on the list of missing combinations those that the first grid lacks. */
  listMissing(): void {
    const { tallies, pickedColumns, missing } = this;
    const row = new Int16Array(this.width);
    const pick = (depth: number, column: number, value: number): boolean => {
      pickedColumns[depth] = column;
      row[column] = value;
      return true;
    };
    for (const index of this.indexes) {
      const { columns, strength } = index;
      const offsets = index.below[1];
      index.forEachRun(pick, (first, length) => {
        for (let at = 0, place = 0; at < length; at++) {
          if (at === offsets[place + 1]) place++;
          if (tallies[first + at] !== 0) continue;
          pick(strength - 1, columns[place], at - offsets[place]);
          tallies[first + at] = ~missing.add(first + at, pickedColumns, strength, row, 0);
        }
      });
    }
  }

  protected cellsOf(combination: number): Cells {
    return indexOf(this.indexes, combination).cellsOf(combination);
  }

  /**
   * A combination's number is a sum with one term for each cell, which depends on the cell's place and on its
   * position in the combination (see `CombinationIndex`). The walk picks cells from the highest position down, and
   * carries two partial sums, `from` and `to`, that differ only in the term of the changed cell, the pivot.
   *
   * Take strength 2 and three columns of two values. At position 0, a cell's term is 2 · place + value. At position 1
   * it is 2 · value for place 1, and 4 + 4 · value for place 2. The row is [1, 0, 1], and its middle cell becomes 1.
   *
   * - `moveAbove` puts the pivot at position 0, under each higher place. Its term goes from 2 to 3, and place 2 adds
   *   4 + 4 · 1 = 8. So the row moves from combination 10 to 11.
   * - `moveBelow` has the pivot at position 1, over each lower place. Its term goes from 0 to 2, and place 0 adds 1.
   *   So the row moves from combination 1 to 3.
   */
  protected move(row: number, column: number, value: number): void {
    this.selectRow(row);
    const before = this.cells[this.offset + column];
    for (let i = 0; i < this.indexes.length; i++) {
      const index = this.indexes[i];
      const place = index.placeOf[column];
      if (place < 0) continue;
      this.pickedColumns[0] = column;
      this.depth = 1;
      if (index.strength === 1) this.moveSingle(index.base + index.below[1][place], before, value);
      else this.moveAbove(index, index.strength - 1, index.columns.length, index.base, place, value);
    }
  }

  protected withdraw(row: number): void {
    this.selectRow(row);
    this.depth = 0;
    for (const index of this.indexes) this.leave(index, index.strength - 1, index.columns.length, index.base);
  }

  private selectRow(row: number): void {
    this.offset = row * this.width;
    this.rowTally = this.rowCount + row;
  }

  /** Picks the cell for `position` below `limit`, while the changed cell, at `pivot`, has no position yet. */
  private moveAbove(
    index: CombinationIndex,
    position: number,
    limit: number,
    sum: number,
    pivot: number,
    value: number,
  ): void {
    const { cells, offset } = this;
    const before = cells[offset + index.columns[pivot]];
    if (position === 1) {
      const lowest = sum + index.below[1][pivot];
      this.sweep(index, 1, pivot + 1, limit, lowest + before, lowest + value);
    } else {
      for (let place = pivot < position ? position : pivot + 1; place < limit; place++) {
        const column = (this.pickedColumns[this.depth++] = index.columns[place]);
        const longer = sum + index.term(position, place, cells[offset + column]);
        this.moveAbove(index, position - 1, place, longer, pivot, value);
        this.depth--;
      }
    }
    if (pivot < position) return;
    const start = sum + index.below[position + 1][pivot];
    const stride = index.below[position][pivot];
    this.moveBelow(index, position - 1, pivot, start + before * stride, start + value * stride);
  }

  /** Picks the cell for `position` below `limit`, once the changed cell is in both sums. */
  private moveBelow(
    index: CombinationIndex,
    position: number,
    limit: number,
    from: number,
    to: number,
  ): void {
    if (position === 0) return this.sweep(index, 0, 0, limit, from, to);
    for (let place = position; place < limit; place++) {
      const column = (this.pickedColumns[this.depth++] = index.columns[place]);
      const term = index.term(position, place, this.cells[this.offset + column]);
      this.moveBelow(index, position - 1, place, from + term, to + term);
      this.depth--;
    }
  }

  /** The innermost loop: moves the row from one combination to another for each last cell in a range of places. */
  private sweep(
    index: CombinationIndex,
    position: number,
    first: number,
    end: number,
    from: number,
    to: number,
  ): void {
    const { tallies, cells, offset, rowTally } = this;
    const { columns } = index;
    const starts = index.below[position + 1];
    const strides = index.below[position];
    const twice = 2 * this.rowCount;
    for (let place = first; place < end; place++) {
      const column = columns[place];
      const term = starts[place] + cells[offset + column] * strides[place];
      const left = (tallies[from + term] -= rowTally);
      if (left < twice) this.onUncover(from + term, left, column);
      const found = tallies[to + term];
      tallies[to + term] = found + rowTally;
      if (found < twice) this.onCover(to + term, found, column);
    }
    this.work += this.touchWork * (end - first) + WORK.table.startLoop;
  }

  private moveSingle(start: number, before: number, value: number): void {
    const { tallies, rowTally } = this;
    this.depth = 0;
    const left = (tallies[start + before] -= rowTally);
    if (left < 2 * this.rowCount) this.onUncover(start + before, left, this.pickedColumns[0]);
    const found = tallies[start + value];
    tallies[start + value] = found + rowTally;
    if (found < 2 * this.rowCount) this.onCover(start + value, found, this.pickedColumns[0]);
  }

  private leave(index: CombinationIndex, position: number, limit: number, sum: number): void {
    for (let place = position; place < limit; place++) {
      const column = index.columns[place];
      const combination = sum + index.term(position, place, this.cells[this.offset + column]);
      if (position === 0) {
        const left = (this.tallies[combination] -= this.rowTally);
        if (left < 2 * this.rowCount) this.onUncover(combination, left, column);
      } else {
        this.pickedColumns[this.depth++] = column;
        this.leave(index, position - 1, place, combination);
        this.depth--;
      }
    }
    this.work += (this.touchWork >> 1) * limit + WORK.table.startLoop;
  }

  /** The row has left a combination that now has one row, or none. */
  private onUncover(combination: number, tally: number, column: number): void {
    const weight = this.extraWeights[combination] + 1;
    if (tally > 0) return this.addLoss((tally - this.rowCount) * this.width, column, weight);
    this.addLoss(this.offset, column, -weight);
    this.pickedColumns[this.depth] = column;
    const place = this.missing.add(combination, this.pickedColumns, this.depth + 1, this.cells, this.offset);
    this.tallies[combination] = ~place;
  }

  /** The row has joined a combination that had one row, or none. */
  private onCover(combination: number, tally: number, column: number): void {
    const weight = this.extraWeights[combination] + 1;
    if (tally > 0) return this.addLoss((tally - this.rowCount) * this.width, column, -weight);
    this.addLoss(this.offset, column, weight);
    this.tallies[this.missing.remove(~tally)] = tally;
    this.tallies[combination] = this.rowTally;
  }

  private addLoss(offset: number, column: number, weight: number): void {
    const { losses, pickedColumns } = this;
    losses[offset + column] += weight;
    for (let j = this.depth - 1; j >= 0; j--) losses[offset + pickedColumns[j]] += weight;
    this.work += WORK.table.updateLosses;
  }
}
