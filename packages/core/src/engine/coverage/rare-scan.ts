import { bitsAt, countBits, lowestBit, wordsFor } from '../../support/bits.js';
import type { WorkCounter } from '../../support/meter.js';
import type { Grid } from '../problem/grid.js';
import { WORK } from '../work-costs.js';
import type { CombinationIndex } from './combination-index.js';
import type { RowSets } from './row-sets.js';
import { RowVectors } from './row-vectors.js';

/** An array of which some rows may have been removed. */
export interface ScannedRows extends Grid {
  rowSets: RowSets;
  /** The rows that are left. */
  rowBits: Int32Array;
}

/** Told of those among the 32 combinations from `first` on that are rare, as bits. */
export type RareVisitor = (first: number, rare: number) => void;

/**
 * Finds the combinations that few rows cover, with no table. It takes 32 combinations that differ only in their lowest
 * cell, and ORs in the rows that hold their other cells until all have been seen often enough, which for most is soon.
 */
export class RareScan {
  private readonly vectors: Int32Array;
  private readonly starts: Int32Array;
  /** The rows that are left, then those that hold the first upper cell in hand, the first two, and so on. */
  private readonly holders: Int32Array[];
  /** The rows that hold the last upper cell, from `lastStart` on. Few of them are ever looked at, so they are not ANDed in. */
  private lastBits: Int32Array;
  private lastStart = 0;
  private readonly rowWords: number;
  private steps = 0;

  constructor(
    private readonly index: CombinationIndex,
    private readonly rows: ScannedRows,
    private readonly meter: WorkCounter,
  ) {
    this.rowWords = wordsFor(rows.rowCount);
    this.holders = Array.from({ length: Math.max(1, index.strength - 1) }, () => rows.rowBits.slice());
    this.lastBits = rows.rowBits;
    ({ vectors: this.vectors, starts: this.starts } = new RowVectors(index, rows, rows.rowSets));
    meter.spend(WORK.scan.cell * rows.rowCount * index.columns.length);
  }

  /** Visits those of `wanted` that fewer than `enough` rows cover, unless the meter runs out. */
  run(wanted: Int32Array, enough: 1 | 2, visit: RareVisitor): void {
    const { index, holders, rowWords, meter } = this;
    const { rowSets } = this.rows;
    let hasWork = true;
    index.forEachRun(
      (depth, column, value) => {
        const bits = (this.lastBits = rowSets.bits);
        const start = (this.lastStart = rowSets.startOf(column, value));
        if (depth + 1 < holders.length) {
          const [outer, inner] = [holders[depth], holders[depth + 1]];
          for (let word = 0; word < rowWords; word++) inner[word] = outer[word] & bits[start + word];
          this.steps += rowWords;
        }
        this.steps += 12;
        if (this.steps > 1e4) hasWork = this.charge(meter);
        return hasWork;
      },
      (first, length) => {
        for (let bit = 0; bit < length; bit += 32) {
          const candidates = bitsAt(wanted, first + bit, Math.min(32, length - bit));
          const rare = candidates === 0 ? 0 : this.rareAmong(candidates, bit, enough);
          if (rare !== 0) visit(first + bit, rare);
        }
        this.steps += length >> 4;
      },
    );
    this.charge(meter);
  }

  private charge(meter: WorkCounter): boolean {
    const work = WORK.scan.step * this.steps;
    this.steps = 0;
    return meter.spend(work);
  }

  /** `bit` is the number of the first candidate's lowest cell among the index's values. */
  private rareAmong(candidates: number, bit: number, enough: number): number {
    const { vectors, rowWords, lastBits, lastStart } = this;
    const holders = this.holders[this.holders.length - 1];
    const offset = (bit >>> 5) * this.rows.rowCount;
    /** The candidates that one more row makes common. */
    let nearly = enough === 1 ? -1 : 0;
    let open = candidates;
    let word = 0;
    for (; word < rowWords && open !== 0; word++) {
      let rows = holders[word] & lastBits[lastStart + word];
      const rowCount = countBits(rows);
      if (rowCount > 2 * countBits(open)) break;
      for (; rows !== 0; rows &= rows - 1) {
        const vector = vectors[offset + 32 * word + lowestBit(rows)];
        open &= ~(nearly & vector);
        nearly |= vector;
      }
      this.steps += 6 + 2 * rowCount;
    }

    // The last few are quicker counted one by one, 32 rows at a step.
    const { bits } = this.rows.rowSets;
    for (let rest = word < rowWords ? open : 0; rest !== 0; rest &= rest - 1) {
      const place = lowestBit(rest);
      const start = this.starts[bit + place];
      let lacking = 2 - ((nearly >>> place) & 1);
      let at = word;
      for (; at < rowWords && lacking > 0; at++)
        lacking -= countBits(holders[at] & lastBits[lastStart + at] & bits[start + at]);
      if (lacking <= 0) open ^= 1 << place;
      this.steps += 6 + 2 * (at - word);
    }
    return open;
  }
}
