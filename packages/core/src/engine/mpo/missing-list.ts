import { withRoom } from '../../support/typed-arrays.js';
import { columnIn, valueIn } from '../problem/cell-code.js';
import type { Cells } from '../problem/problem.js';

/** The combinations that no row covers, with their cells spelt out so that a move's gain needs no decoding. */
export class MissingList {
  count = 0;
  /** The number of each combination. */
  combinations: Int32Array = new Int32Array(64);
  /** `stride` entries for each combination: its columns and values. A shorter one repeats its last cell. */
  columns: Int16Array;
  values: Int16Array;
  /** How many cells each has. */
  lengths: Uint8Array = new Uint8Array(64);

  constructor(readonly stride: number) {
    this.columns = new Int16Array(64 * stride);
    this.values = new Int16Array(64 * stride);
  }

  /** Adds the combination of the first `length` of `columns` in the row at `cells[offset]`. Returns its place. */
  add(combination: number, columns: Int32Array, length: number, cells: Int16Array, offset: number): number {
    const place = this.append(combination, length);
    for (let j = 0, at = place * this.stride; j < this.stride; j++, at++) {
      const column = columns[j < length ? j : length - 1];
      this.columns[at] = column;
      this.values[at] = cells[offset + column];
    }
    return place;
  }

  /** The same, for the `stride` cell codes from `codes[first]` on. */
  addCodes(combination: number, codes: Int32Array, first: number, length: number): number {
    const place = this.append(combination, length);
    for (let j = 0; j < this.stride; j++) {
      this.columns[place * this.stride + j] = columnIn(codes[first + j]);
      this.values[place * this.stride + j] = valueIn(codes[first + j]);
    }
    return place;
  }

  /** Fills a place with the last entry. Returns the combination that has moved there. */
  remove(place: number): number {
    const { stride, columns, values } = this;
    const last = --this.count;
    for (let j = 0; j < stride; j++) {
      columns[place * stride + j] = columns[last * stride + j];
      values[place * stride + j] = values[last * stride + j];
    }
    this.lengths[place] = this.lengths[last];
    return (this.combinations[place] = this.combinations[last]);
  }

  cellsAt(place: number): Cells {
    const cells: Cells = [];
    for (let j = 0, at = place * this.stride; j < this.lengths[place]; j++, at++) {
      cells.push([this.columns[at], this.values[at]]);
    }
    return cells;
  }

  /** Does the row at `cells[offset]` hold the combination at this place? */
  isHeld(place: number, cells: Int16Array, offset: number): boolean {
    const { stride, columns, values } = this;
    for (let at = place * stride, end = at + stride; at < end; at++) {
      if (cells[offset + columns[at]] !== values[at]) return false;
    }
    return true;
  }

  private append(combination: number, length: number): number {
    if (this.count === this.combinations.length) this.grow();
    this.combinations[this.count] = combination;
    this.lengths[this.count] = length;
    return this.count++;
  }

  private grow(): void {
    const count = this.count + 1;
    this.combinations = withRoom(this.combinations, count);
    this.lengths = withRoom(this.lengths, count);
    this.columns = withRoom(this.columns, count * this.stride);
    this.values = withRoom(this.values, count * this.stride);
  }
}
