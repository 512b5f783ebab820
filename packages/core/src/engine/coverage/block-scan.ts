import { countBits, lowestBit, setBit } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import type { Block } from '../problem/blocks.js';
import type { Cells, Problem } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { PrefixWalk, type Share, WHOLE } from './prefix-walk.js';

/** Finds what valid rows cover in one block, and what they leave out. */
export class BlockScan {
  /** Combinations covered so far. */
  covered = 0;
  /** Those not covered, some of which may be impossible or hold an inactive value. */
  uncovered = 0;
  private readonly walk: PrefixWalk;
  private readonly plainRowCount: number;
  /** The rows with an invalid value come last; these are their columns with it. */
  private readonly invalidColumns: number[];
  private readonly invalidBits: Int32Array;

  constructor(
    private readonly problem: Pick<Problem, 'sizes' | 'invalidValues' | 'inactiveValues'>,
    private readonly block: Block,
    validRows: ArrayLike<number>[],
    private readonly meter: Meter,
    share: Share = WHOLE,
  ) {
    const { columns } = block;
    const { invalidValues } = problem;
    const risky = [...invalidValues.keys()].filter((column) => invalidValues[column].length > 0);
    const invalidColumnOf = (row: ArrayLike<number>): number =>
      risky.find((column) => invalidValues[column].includes(row[column])) ?? -1;
    const withInvalid = validRows.filter((row) => columns.includes(invalidColumnOf(row)));
    const rows = validRows.filter((row) => invalidColumnOf(row) < 0).concat(withInvalid);
    this.invalidColumns = withInvalid.map(invalidColumnOf);
    this.plainRowCount = rows.length - withInvalid.length;

    this.walk = new PrefixWalk(problem, block, rows, share);
    this.invalidBits = new Int32Array(this.walk.words);
    columns.forEach((column, place) => {
      for (const value of invalidValues[column]) setBit(this.invalidBits, this.walk.offsets[place] + value);
    });
  }

  /** Scans the block, and yields what it asks for and no row covers. Whether that is possible is not looked at. */
  *gaps(): Generator<Gap> {
    for (let gaps = this.nextGaps(); gaps.length > 0; gaps = this.nextGaps()) yield* gaps;
  }

  /** Scans the block only to count, for as long as the meter lasts. */
  count(): this {
    while (!this.meter.exhausted && this.walk.next()) this.scanPrefix();
    return this;
  }

  /** The cells that would follow a gap's prefix. */
  endsOf({ word, bits }: Gap): Cells {
    const { placeOf, offsets } = this.walk;
    const ends: Cells = [];
    for (let rest = bits; rest !== 0; rest &= rest - 1) {
      const bit = 32 * word + lowestBit(rest);
      ends.push([this.block.columns[placeOf[bit]], bit - offsets[placeOf[bit]]]);
    }
    return ends;
  }

  /** Those of the next prefix that has any. Gaps with the same values stand together, so a solver assumes them once. */
  private nextGaps(): Gap[] {
    const gaps: Gap[] = [];
    while (gaps.length === 0 && this.walk.next()) this.scanPrefix(gaps);
    return gaps.sort((a, b) => a.code - b.code);
  }

  private scanPrefix(gaps?: Gap[]): void {
    const { walk, plainRowCount } = this;
    const { prefix, merger, codeCount, firstWord } = walk;
    const { merged } = merger;
    for (let word = firstWord; word < walk.words; word++) {
      if (word === firstWord || word % 4 === 0) {
        merger.merge(prefix.length, word >>> 2, plainRowCount, codeCount);
        this.meter.spend(WORK.coverage.mergeRows(plainRowCount, codeCount));
      }
      const asked = walk.askedIn(word);
      this.covered += codeCount * countBits(asked);
      if ((asked & ~merged[word & 3]) === 0) continue;
      if (this.invalidColumns.length > 0) this.mergeInvalidRows(word);
      for (let code = 0; (code = nextLacking(merged, word & 3, asked, code + 1, codeCount)) > 0;) {
        const bits = asked & ~merged[4 * code + (word & 3)];
        this.covered -= countBits(bits);
        this.uncovered += countBits(bits);
        const gap = gaps && this.gapAt(code, word, bits);
        if (gap) gaps.push(gap);
      }
    }
  }

  /** A row with an invalid value covers only combinations that hold it. */
  private mergeInvalidRows(word: number): void {
    const { prefix, merger } = this.walk;
    const columns = prefix.map((place) => this.block.columns[place]);
    this.invalidColumns.forEach((column, index) => {
      const counted = columns.includes(column) ? -1 : this.invalidBits[word];
      merger.mergeWord(prefix.length, this.plainRowCount + index, word, counted);
    });
  }

  private gapAt(code: number, word: number, uncovered: number): Gap | undefined {
    const { invalidValues, inactiveValues } = this.problem;
    const { prefix: places, sizes } = this.walk;
    const prefix: Cells = [];
    let invalid = 0;
    for (let j = places.length - 1, rest = code - 1; j >= 0; j--) {
      const column = this.block.columns[places[j]];
      const value = rest % sizes[places[j]];
      rest = (rest - value) / sizes[places[j]];
      if (value === inactiveValues[column]) return undefined;
      if (invalidValues[column].includes(value)) invalid++;
      prefix.unshift([column, value]);
    }
    const bits = invalid === 0 ? uncovered : uncovered & ~this.invalidBits[word];
    return invalid <= 1 && bits !== 0 ? { prefix, code, word, bits } : undefined;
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
