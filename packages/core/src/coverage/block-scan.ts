import type { Block } from '../problem/blocks.js';
import { type Cells, FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { countBits, lowestBit, offsetsOf, setBit, wordsFor } from '../support/bits.js';
import type { Meter } from '../support/meter.js';

/**
 * Finds what valid rows cover in one block, with no table of all combinations.
 *
 * It takes one prefix at a time: all the columns of a set but the last. Each row is a bit vector with one bit for each
 * of its values. OR-ing the rows that agree on the prefix shows, 32 values at a step, what follows it in later columns.
 */
export class BlockScan {
  /** Combinations covered, over the prefixes scanned so far. */
  covered = 0;
  private readonly sizes: number[];
  private readonly offsets: Int32Array;
  private readonly words: number;
  /** For each bit, its place in the block. */
  private readonly placeOf: Int32Array;
  /** Column by column. A cell that is part of no combination is free here. */
  private readonly cells: Int16Array[];
  /** Word by word, the bits of each row. */
  private readonly rowBits: Int32Array[];
  /** The rows with an invalid value come last; these are their columns with it. */
  private readonly invalidColumns: number[];
  private readonly activeBits: Int32Array;
  private readonly invalidBits: Int32Array;
  private readonly prefix: number[] = [];
  /** For each length of prefix and each row, the number of its values there, from 1; 0 if one is free. */
  private readonly codes: Int32Array[];
  private seen = new Int32Array(0);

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

    this.rowBits = Array.from({ length: this.words }, () => new Int32Array(rows.length));
    this.cells = columns.map((column, place) => {
      const offset = this.offsets[place];
      for (let value = 0; value < this.sizes[place]; value++) {
        this.placeOf[offset + value] = place;
        if (value !== inactiveValues[column]) setBit(this.activeBits, offset + value);
        if (invalidValues[column].includes(value)) setBit(this.invalidBits, offset + value);
      }
      const cells = new Int16Array(rows.length).fill(FREE);
      for (let row = 0; row < rows.length; row++) {
        const value = rows[row][column];
        if (value === FREE || value === inactiveValues[column]) continue;
        cells[row] = value;
        this.rowBits[(offset + value) >>> 5][row] |= 1 << (offset + value);
      }
      return cells;
    });
    this.codes = Array.from({ length: strength }, () => new Int32Array(rows.length).fill(1));
  }

  /** Scans the block, and yields what it asks for and no row covers. Whether that is possible is not looked at. */
  *gaps(): Generator<Gap> {
    const { prefix, sizes } = this;
    if (prefix.length === this.block.strength - 1) return yield* this.scanPrefix();
    const room = sizes.length - (this.block.strength - prefix.length);
    for (let place = (prefix.at(-1) ?? -1) + 1; place <= room; place++) {
      extendCodes(this.codes[prefix.length], this.cells[place], sizes[place], this.codes[prefix.length + 1]);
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

  private scanPrefix(): Gap[] {
    const { prefix, block } = this;
    const codeCount = prefix.reduce((product, place) => product * this.sizes[place], 1);
    if (this.seen.length <= codeCount) this.seen = new Int32Array(codeCount + 1);
    const { seen } = this;
    const firstBit = this.offsets[(prefix.at(-1) ?? -1) + 1];
    const columns = prefix.map((place) => block.columns[place]);
    const excepted = this.exceptedBits(columns);
    const codes = this.codes[prefix.length];
    const plainRows = codes.length - this.invalidColumns.length;
    const gaps: Gap[] = [];

    for (let word = firstBit >>> 5; word < this.words; word++) {
      const later = word === firstBit >>> 5 ? -1 << firstBit : -1;
      const asked = this.activeBits[word] & later & ~(excepted?.[word] ?? 0);
      const rowBits = this.rowBits[word];
      seen.fill(0, 0, codeCount + 1);
      mergeRows(codes, rowBits, plainRows, seen);
      // A row with an invalid value covers only combinations that hold it.
      this.invalidColumns.forEach((column, index) => {
        const counted = columns.includes(column) ? -1 : this.invalidBits[word];
        seen[codes[plainRows + index]] |= rowBits[plainRows + index] & counted;
      });
      const all = countBits(asked);
      for (let code = 1; code <= codeCount; code++) {
        const bits = asked & ~seen[code];
        this.covered += bits === 0 ? all : all - countBits(bits);
        if (bits !== 0) this.addGap(gaps, code, word, bits);
      }
      this.meter.spend(2 * (codes.length + codeCount) + 100);
    }
    return gaps;
  }

  private addGap(gaps: Gap[], code: number, word: number, uncovered: number): void {
    const { invalidValues, inactiveValues } = this.problem;
    const prefix: Cells = [];
    let invalid = 0;
    for (let j = this.prefix.length - 1, rest = code - 1; j >= 0; j--) {
      const column = this.block.columns[this.prefix[j]];
      const value = rest % this.sizes[this.prefix[j]];
      rest = (rest - value) / this.sizes[this.prefix[j]];
      if (value === inactiveValues[column]) return;
      if (invalidValues[column].includes(value)) invalid++;
      prefix.unshift([column, value]);
    }
    const bits = invalid === 0 ? uncovered : uncovered & ~this.invalidBits[word];
    if (invalid <= 1 && bits !== 0) gaps.push({ prefix, word, bits });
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
  word: number;
  bits: number;
}

function extendCodes(codes: Int32Array, cells: Int16Array, size: number, into: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    into[row] = codes[row] === 0 || cells[row] === FREE ? 0 : (codes[row] - 1) * size + cells[row] + 1;
  }
}

function mergeRows(codes: Int32Array, rowBits: Int32Array, count: number, seen: Int32Array): void {
  for (let row = 0; row < count; row++) seen[codes[row]] |= rowBits[row];
}
