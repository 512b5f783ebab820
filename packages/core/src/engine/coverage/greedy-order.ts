import { clearBit, hasBit, lowestBit, wordsFor } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import type { Part } from '../problem/part.js';
import type { IndexRow } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { type CombinationIndex, combinationsPerRow, indexBlocks, totalSize } from './combination-index.js';
import type { Needed } from './needed-combinations.js';
import { RowSets } from './row-sets.js';

export interface RankedRow {
  row: IndexRow;
  /** The combinations that it adds to the rows before it. */
  gain: number;
}

/** The rows after the required ones, ordered so that each adds as many combinations as any that is left. */
export function greedyOrder(part: Part, needed: Needed, rows: IndexRow[], meter: Meter): RankedRow[] {
  const rowGains = new RowGains(part, needed, rows, meter);
  const { gains } = rowGains;
  part.required.forEach((_, number) => rowGains.take(number));
  return rows.slice(part.required.length).map(() => {
    let best = 0;
    for (let number = 1; number < gains.length; number++) if (gains[number] > gains[best]) best = number;
    const gain = gains[best];
    rowGains.take(best);
    return { row: rows[best], gain };
  });
}

/** Knows what each row would add to those taken so far. */
class RowGains {
  /** Negative for a row that is taken. */
  readonly gains: Int32Array;
  private readonly indexes: CombinationIndex[];
  /** The needed combinations that no row taken covers. */
  private readonly open: Int32Array;
  private readonly sets: RowSets;
  /** For each position, the waiting rows that agree with the row in hand at the positions above it. */
  private readonly agreeing: Int32Array[];
  private readonly waiting: Int32Array;
  private readonly rowWork: number;

  constructor(
    part: Part,
    needed: Needed,
    private readonly rows: IndexRow[],
    private readonly meter: Meter,
  ) {
    this.indexes = indexBlocks(part.sizes, part.blocks);
    this.open = needed?.slice() ?? new Int32Array(wordsFor(totalSize(this.indexes))).fill(-1);
    this.sets = new RowSets(part.sizes, rows.length);
    this.rowWork = WORK.coverage.rankCombination * combinationsPerRow(part.blocks) + rows.length;
    this.gains = new Int32Array(rows.length);
    this.waiting = new Int32Array(this.sets.words).fill(-1);
    const strength = Math.max(0, ...part.blocks.map((block) => block.strength));
    this.agreeing = Array.from({ length: strength }, () => new Int32Array(this.sets.words));
    rows.forEach((row, number) => {
      this.sets.toggleRow(number, row);
      for (const index of this.indexes) this.gains[number] += this.countOpen(index.combinationsOf(row));
    });
  }

  take(number: number): void {
    clearBit(this.waiting, number);
    this.gains[number] = -1;
    this.meter.spend(this.rowWork);
    for (const index of this.indexes) {
      this.agreeing[index.strength - 1].set(this.waiting);
      this.close(this.rows[number], index, index.strength - 1, index.columns.length, index.base);
    }
  }

  private countOpen(combinations: Int32Array): number {
    const { open } = this;
    let count = 0;
    for (let i = 0; i < combinations.length; i++)
      count += (open[combinations[i] >>> 5] >>> combinations[i]) & 1;
    this.meter.spend(WORK.coverage.rankCombination * combinations.length);
    return count;
  }

  /** Closes the row's combinations, and takes each off the gain of every waiting row that holds it too. */
  private close(row: IndexRow, index: CombinationIndex, position: number, limit: number, sum: number): void {
    const { open, gains, sets } = this;
    const { bits, words } = sets;
    const agreeing = this.agreeing[position];
    for (let place = position; place < limit; place++) {
      const column = index.columns[place];
      const longer = sum + index.term(position, place, row[column]);
      if (position === 0 && !hasBit(open, longer)) continue;
      const start = sets.startOf(column, row[column]);
      if (position > 0) {
        const narrower = this.agreeing[position - 1];
        for (let word = 0; word < words; word++) narrower[word] = agreeing[word] & bits[start + word];
        this.close(row, index, position - 1, place, longer);
        continue;
      }
      clearBit(open, longer);
      for (let word = 0; word < words; word++) {
        for (let rest = agreeing[word] & bits[start + word]; rest !== 0; rest &= rest - 1) {
          gains[32 * word + lowestBit(rest)]--;
        }
      }
    }
  }
}
