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
    if (this.count === this.combinations.length) this.grow();
    const place = this.count++;
    this.combinations[place] = combination;
    this.lengths[place] = length;
    for (let j = 0, at = place * this.stride; j < this.stride; j++, at++) {
      const column = columns[j < length ? j : length - 1];
      this.columns[at] = column;
      this.values[at] = cells[offset + column];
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

  private grow(): void {
    const doubled = <List extends Int32Array | Int16Array | Uint8Array>(list: List, into: List): List => {
      into.set(list);
      return into;
    };
    this.combinations = doubled(this.combinations, new Int32Array(2 * this.count));
    this.lengths = doubled(this.lengths, new Uint8Array(2 * this.count));
    this.columns = doubled(this.columns, new Int16Array(2 * this.count * this.stride));
    this.values = doubled(this.values, new Int16Array(2 * this.count * this.stride));
  }
}
