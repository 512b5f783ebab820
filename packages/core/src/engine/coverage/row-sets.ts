import { lowestBit, offsetsOf, wordsFor } from '../../support/bits.js';
import type { Cells } from '../problem/problem.js';

/** For each value of each column, and for its being free, the rows that hold it, as bits. */
export class RowSets {
  words: number;
  bits: Int32Array;
  private readonly offsets: Int32Array;

  constructor(sizes: readonly number[], rowCount: number) {
    this.offsets = offsetsOf(sizes.map((size) => size + 1));
    this.words = Math.max(1, wordsFor(rowCount));
    this.bits = new Int32Array(this.offsets[sizes.length] * this.words);
  }

  /** Where in `bits` the rows with this cell start. */
  startOf(column: number, value: number): number {
    return (this.offsets[column] + 1 + value) * this.words;
  }

  /** Puts a row into the set of this cell, or takes it out. */
  toggle(row: number, column: number, value: number): void {
    this.bits[this.startOf(column, value) + (row >>> 5)] ^= 1 << row;
  }

  toggleRow(row: number, cells: ArrayLike<number>): void {
    this.makeRoomFor(row);
    const { bits, words, offsets } = this;
    for (let column = 0; column < cells.length; column++)
      bits[(offsets[column] + 1 + cells[column]) * words + (row >>> 5)] ^= 1 << row;
  }

  makeRoomFor(row: number): void {
    if (row >= 32 * this.words) this.grow();
  }

  /** The first row from `from` on that holds all these cells, or -1. With `orFree`, a free cell will do as well. */
  next(cells: Cells, from: number, orFree: boolean): number {
    const { bits, words, offsets } = this;
    const freeMask = orFree ? -1 : 0;
    for (let word = from >>> 5, mask = -1 << from; word < words; word++, mask = -1) {
      for (let i = 0; i < cells.length && mask !== 0; i++) {
        const free = offsets[cells[i][0]] * words + word;
        mask &= bits[free + (1 + cells[i][1]) * words] | (bits[free] & freeMask);
      }
      if (mask !== 0) return 32 * word + lowestBit(mask);
    }
    return -1;
  }

  private grow(): void {
    const { bits, words } = this;
    this.words = 2 * words;
    this.bits = new Int32Array(2 * bits.length);
    for (let start = 0; start < bits.length; start += words) {
      for (let word = 0; word < words; word++) this.bits[2 * start + word] = bits[start + word];
    }
  }
}
