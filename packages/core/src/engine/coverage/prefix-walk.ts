import { offsetsOf, setBit, wordsFor } from '../../support/bits.js';
import { type Block, nextSet } from '../problem/blocks.js';
import { FREE, type Problem } from '../problem/problem.js';
import { RowMerger } from './row-merger.js';

/** One of `count` about equal parts of a walk, for a thread of its own. */
export interface Share {
  index: number;
  count: number;
}

export const WHOLE: Share = { index: 0, count: 1 };

/**
 * Goes through the column sets of one block with no table, one prefix at a time: all the columns of a set but the last.
 * Each row is a bit vector with one bit for each of its values. Merging the rows that agree on the prefix shows, many
 * values at a step, what follows it in later columns.
 */
export class PrefixWalk {
  readonly sizes: number[];
  /** Where each place's bits start. */
  readonly offsets: Int32Array;
  readonly words: number;
  /** For each bit, its place in the block. */
  readonly placeOf: Int32Array;
  readonly merger: RowMerger;
  /** The places of the prefix in hand. */
  readonly prefix: number[];
  /** The number of ways to give it values. */
  codeCount = 1;
  /** The first word with bits that may follow it. */
  firstWord = 0;
  private firstBit = 0;
  private readonly activeBits: Int32Array;
  private exceptedBits?: Int32Array;
  private steps = 0;

  constructor(
    { sizes, inactiveValues }: Pick<Problem, 'sizes' | 'inactiveValues'>,
    private readonly block: Block,
    rows: ArrayLike<number>[],
    private readonly share: Share,
  ) {
    const { columns, strength } = block;
    this.sizes = columns.map((column) => sizes[column]);
    this.prefix = [...Array(strength - 1).keys()];
    this.offsets = offsetsOf(this.sizes);
    this.words = wordsFor(this.offsets[columns.length]);
    this.placeOf = new Int32Array(this.offsets[columns.length]);
    this.activeBits = new Int32Array(this.words);
    this.merger = new RowMerger(this.sizes, rows.length, strength - 1, Math.ceil(this.words / 4));
    columns.forEach((column, place) => {
      const offset = this.offsets[place];
      for (let value = 0; value < this.sizes[place]; value++) {
        this.placeOf[offset + value] = place;
        if (value !== inactiveValues[column]) setBit(this.activeBits, offset + value);
      }
      for (let row = 0; row < rows.length; row++) {
        const value = rows[row][column];
        if (value !== FREE && value !== inactiveValues[column])
          this.merger.setCell(row, place, value, offset + value);
      }
    });
  }

  /** Moves on to the next prefix of this share, and tells whether there was one. */
  next(): boolean {
    const { prefix, sizes } = this;
    let changed = prefix.length;
    do changed = Math.min(changed, this.advance());
    while (changed >= 0 && (this.steps - 1) % this.share.count !== this.share.index);
    if (changed < 0) return false;
    this.codeCount = 1;
    for (let j = 0; j < prefix.length; j++) {
      if (j >= changed) this.merger.extend(j, prefix[j]);
      this.codeCount *= sizes[prefix[j]];
    }
    this.firstBit = this.offsets[prefix.length === 0 ? 0 : prefix[prefix.length - 1] + 1];
    this.firstWord = this.firstBit >>> 5;
    if (this.block.except.length > 0) this.exceptedBits = this.findExcepted();
    return true;
  }

  /** The bits of a word whose values the block asks for after the prefix. */
  askedIn(word: number): number {
    if (word < this.firstWord || word >= this.words) return 0;
    const later = word === this.firstWord ? -1 << this.firstBit : -1;
    return this.activeBits[word] & later & ~(this.exceptedBits?.[word] ?? 0);
  }

  /** Steps to the next prefix of any share. Gives the first position that has changed, or -1 at the end. */
  private advance(): number {
    const { prefix, sizes, block } = this;
    if (this.steps++ === 0) return sizes.length < block.strength ? -1 : 0;
    return nextSet(prefix, sizes.length - 1);
  }

  /** The bits of the columns that would complete the prefix to a set which the block leaves out. */
  private findExcepted(): Int32Array | undefined {
    const { columns, except } = this.block;
    const around = except.filter((group) => this.prefix.every((place) => group.includes(columns[place])));
    if (around.length === 0) return undefined;
    const excepted = new Set(around.flat());
    const bits = new Int32Array(this.words);
    this.placeOf.forEach((place, bit) => excepted.has(columns[place]) && setBit(bits, bit));
    return bits;
  }
}
