import { countBits, lowestBit, offsetsOf, setBit, wordsFor } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import type { Block } from '../problem/blocks.js';
import { type Cells, FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { RowMerger } from './row-merger.js';

/**
 * Finds what valid rows cover in one block, with no table of all combinations.
 *
 * It takes one prefix at a time: all the columns of a set but the last. Each row is a bit vector with one bit for each
 * of its values. OR-ing the rows that agree on the prefix shows, many values at a step, what follows it in later columns.
 */
export class BlockScan {
  /** Combinations covered, once the scan is over. */
  covered = 0;
  private readonly sizes: number[];
  private readonly offsets: Int32Array;
  private readonly words: number;
  /** For each bit, its place in the block. */
  private readonly placeOf: Int32Array;
  private readonly merger: RowMerger;
  private readonly plainRowCount: number;
  /** The rows with an invalid value come last; these are their columns with it. */
  private readonly invalidColumns: number[];
  private readonly activeBits: Int32Array;
  private readonly invalidBits: Int32Array;
  private readonly prefix: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly block: Block,
    validRows: IndexRow[],
    private readonly meter: Meter,
  ) {
    const { columns, strength } = block;
    const { invalidValues, inactiveValues } = problem;
    this.sizes = columns.map((column) => problem.sizes[column]);
    this.offsets = offsetsOf(this.sizes);
    this.words = wordsFor(this.offsets[columns.length]);
    this.placeOf = new Int32Array(this.offsets[columns.length]);
    this.activeBits = new Int32Array(this.words);
    this.invalidBits = new Int32Array(this.words);

    const risky = [...invalidValues.keys()].filter((column) => invalidValues[column].length > 0);
    const invalidColumnOf = (row: IndexRow): number =>
      risky.find((column) => invalidValues[column].includes(row[column])) ?? -1;
    const withInvalid = validRows.filter((row) => columns.includes(invalidColumnOf(row)));
    const rows = validRows.filter((row) => invalidColumnOf(row) < 0).concat(withInvalid);
    this.invalidColumns = withInvalid.map(invalidColumnOf);

    this.plainRowCount = rows.length - withInvalid.length;
    this.merger = new RowMerger(this.sizes, rows.length, strength - 1, Math.ceil(this.words / 4));
    columns.forEach((column, place) => {
      const offset = this.offsets[place];
      for (let value = 0; value < this.sizes[place]; value++) {
        this.placeOf[offset + value] = place;
        if (value !== inactiveValues[column]) setBit(this.activeBits, offset + value);
        if (invalidValues[column].includes(value)) setBit(this.invalidBits, offset + value);
      }
      for (let row = 0; row < rows.length; row++) {
        const value = rows[row][column];
        if (value !== FREE && value !== inactiveValues[column])
          this.merger.setCell(row, place, value, offset + value);
      }
    });
  }

  /** Scans the block, and yields what it asks for and no row covers. Whether that is possible is not looked at. */
  *gaps(): Generator<Gap> {
    const { prefix, sizes } = this;
    if (prefix.length === this.block.strength - 1) return yield* this.scanPrefix();
    const room = sizes.length - (this.block.strength - prefix.length);
    for (let place = (prefix.at(-1) ?? -1) + 1; place <= room; place++) {
      this.merger.extend(prefix.length, place);
      prefix.push(place);
      yield* this.gaps();
      prefix.pop();
    }
  }

  /** The cells that would follow a gap's prefix. */
  endsOf({ word, bits }: Gap): Cells {
    const ends: Cells = [];
    for (let rest = bits; rest !== 0; rest &= rest - 1) {
      const bit = 32 * word + lowestBit(rest);
      ends.push([this.block.columns[this.placeOf[bit]], bit - this.offsets[this.placeOf[bit]]]);
    }
    return ends;
  }

  /** The gaps that share their prefix stand together, so that a solver has to assume it only once. */
  private scanPrefix(): Gap[] {
    const { prefix, block, merger, plainRowCount } = this;
    const { merged } = merger;
    const codeCount = prefix.reduce((product, place) => product * this.sizes[place], 1);
    const firstBit = this.offsets[(prefix.at(-1) ?? -1) + 1];
    const firstWord = firstBit >>> 5;
    const columns = prefix.map((place) => block.columns[place]);
    const excepted = this.exceptedBits(columns);
    const gaps: Gap[] = [];

    for (let word = firstWord; word < this.words; word++) {
      if (word === firstWord || word % 4 === 0) {
        merger.merge(prefix.length, word >>> 2, plainRowCount, codeCount);
        this.meter.spend(WORK.coverage.mergeRows(plainRowCount, codeCount));
      }
      // A row with an invalid value covers only combinations that hold it.
      this.invalidColumns.forEach((column, index) => {
        const counted = columns.includes(column) ? -1 : this.invalidBits[word];
        merger.mergeWord(prefix.length, plainRowCount + index, word, counted);
      });
      const asked =
        this.activeBits[word] & (word === firstWord ? -1 << firstBit : -1) & ~(excepted?.[word] ?? 0);
      this.covered += codeCount * countBits(asked);
      for (let code = 0; (code = nextLacking(merged, word & 3, asked, code + 1, codeCount)) > 0;) {
        const bits = asked & ~merged[4 * code + (word & 3)];
        this.covered -= countBits(bits);
        const gap = this.gapAt(code, word, bits);
        if (gap) gaps.push(gap);
      }
    }
    return gaps.sort((a, b) => a.code - b.code);
  }

  private gapAt(code: number, word: number, uncovered: number): Gap | undefined {
    const { invalidValues, inactiveValues } = this.problem;
    const prefix: Cells = [];
    let invalid = 0;
    for (let j = this.prefix.length - 1, rest = code - 1; j >= 0; j--) {
      const column = this.block.columns[this.prefix[j]];
      const value = rest % this.sizes[this.prefix[j]];
      rest = (rest - value) / this.sizes[this.prefix[j]];
      if (value === inactiveValues[column]) return undefined;
      if (invalidValues[column].includes(value)) invalid++;
      prefix.unshift([column, value]);
    }
    const bits = invalid === 0 ? uncovered : uncovered & ~this.invalidBits[word];
    return invalid <= 1 && bits !== 0 ? { prefix, code, word, bits } : undefined;
  }

  /** The bits of the columns that would complete this prefix to a set which the block leaves out. */
  private exceptedBits(prefixColumns: number[]): Int32Array | undefined {
    const around = this.block.except.filter((group) =>
      prefixColumns.every((column) => group.includes(column)),
    );
    if (around.length === 0) return undefined;
    const excepted = new Set(around.flat());
    const bits = new Int32Array(this.words);
    this.placeOf.forEach((place, bit) => excepted.has(this.block.columns[place]) && setBit(bits, bit));
    return bits;
  }
}

/** Up to 32 uncovered combinations that differ only in their last cell. */
export interface Gap {
  prefix: Cells;
  /** Numbers the prefix among those on the same columns. */
  code: number;
  word: number;
  bits: number;
}

/** The first code from `from` to `last` whose merged word lacks an asked bit, or 0. */
function nextLacking(merged: Int32Array, lane: number, asked: number, from: number, last: number): number {
  for (let code = from; code <= last; code++) if ((asked & ~merged[4 * code + lane]) !== 0) return code;
  return 0;
}
