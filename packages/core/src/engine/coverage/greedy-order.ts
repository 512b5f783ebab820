import { bitsAt, clearBit, countBits, lowestBit, toggleBits } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { type Grid, rowOf, toRows } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import { FREE, type IndexRow } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { type CombinationIndex, combinationsPerRow, indexBlocks } from './combination-index.js';
import { askedCombinations, scannedRows } from './needed-combinations.js';
import type { RowSets } from './row-sets.js';
import { RowVectors } from './row-vectors.js';

/** Up to so many combinations of one word are quicker looked up one by one than counted in each row. */
const MOST_TAKEN_SINGLY = 4;

export interface RankedRow {
  row: IndexRow;
  /** The combinations that it adds to the rows before it. */
  gain: number;
}

/** The rows after the required ones, ordered so that each adds as many combinations as any that is left. */
export function greedyOrder(part: Part, grid: Grid, meter: Meter): RankedRow[] {
  const rows = toRows(grid);
  const rowGains = new RowGains(part, grid, meter);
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
  private readonly blocks: { index: CombinationIndex; rows: RowVectors }[];
  /** The combinations that are asked for and that no row taken covers. */
  private readonly open: Int32Array;
  private readonly sets: RowSets;
  /** For each position, the waiting rows that agree with the row in hand at the positions above it. */
  private readonly agreeing: Int32Array[];
  private readonly waiting: Int32Array;
  private readonly rowWork: number;

  constructor(
    part: Part,
    private readonly grid: Grid,
    private readonly meter: Meter,
  ) {
    const indexes = indexBlocks(part.sizes, part.blocks);
    ({ rowSets: this.sets, rowBits: this.waiting } = scannedRows(part, grid));
    this.blocks = indexes.map((index) => ({ index, rows: new RowVectors(index, grid, this.sets) }));
    this.open = askedCombinations(part, meter);
    this.rowWork = WORK.coverage.rankCombination * combinationsPerRow(part.blocks) + grid.rowCount;
    const strength = Math.max(0, ...part.blocks.map((block) => block.strength));
    this.agreeing = Array.from({ length: strength }, () => new Int32Array(this.sets.words));
    const isAllAsked =
      part.inactiveValues.every((value) => value === FREE) &&
      part.blocks.every(({ except }) => except.length === 0);
    this.gains = new Int32Array(grid.rowCount).fill(isAllAsked ? combinationsPerRow(part.blocks) : 0);
    for (let row = 0; row < grid.rowCount && !isAllAsked; row++)
      for (const index of indexes) this.gains[row] += this.countOpen(index, row);
  }

  take(row: number): void {
    clearBit(this.waiting, row);
    this.gains[row] = -1;
    this.meter.spend(this.rowWork);
    const cells = rowOf(this.grid, row);
    const { bits, words } = this.sets;
    for (const { index, rows } of this.blocks) {
      const descend = (position: number, limit: number, sum: number): void => {
        if (position === 0) return this.closeRun(rows, row, sum, index.below[1][limit]);
        const [outer, inner] = [this.agreeing[position], this.agreeing[position - 1]];
        for (let place = position; place < limit; place++) {
          const column = index.columns[place];
          const longer = sum + index.term(position, place, cells[column]);
          if (position === 1 && !this.hasOpen(rows, row, longer, index.below[1][place])) continue;
          const start = this.sets.startOf(column, cells[column]);
          for (let word = 0; word < words; word++) inner[word] = outer[word] & bits[start + word];
          descend(position - 1, place, longer);
        }
      };
      this.agreeing[index.strength - 1].set(this.waiting);
      descend(index.strength - 1, index.columns.length, index.base);
    }
  }

  private countOpen(index: CombinationIndex, row: number): number {
    const combinations = index.combinationsOf(rowOf(this.grid, row));
    let count = 0;
    for (let i = 0; i < combinations.length; i++) count += bitsAt(this.open, combinations[i], 1);
    this.meter.spend(WORK.table.count * combinations.length);
    return count;
  }

  private hasOpen({ vectors }: RowVectors, row: number, first: number, length: number): boolean {
    for (let bit = 0, at = row; bit < length; bit += 32, at += this.grid.rowCount)
      if (bitsAt(this.open, first + bit, Math.min(32, length - bit)) & vectors[at]) return true;
    return false;
  }

  /** Closes the row's combinations in one run, and takes each off the gain of every waiting row that holds it too. */
  private closeRun({ vectors, starts }: RowVectors, row: number, first: number, length: number): void {
    const { open, gains } = this;
    const { bits, words } = this.sets;
    const [agreeing] = this.agreeing;
    for (let bit = 0, offset = 0; bit < length; bit += 32, offset += this.grid.rowCount) {
      const closed = bitsAt(open, first + bit, Math.min(32, length - bit)) & vectors[offset + row];
      if (closed === 0) continue;
      toggleBits(open, first + bit, closed);
      const isSparse = countBits(closed) <= MOST_TAKEN_SINGLY;
      for (let rest = isSparse ? closed : 0; rest !== 0; rest &= rest - 1) {
        const start = starts[bit + lowestBit(rest)];
        for (let word = 0; word < words; word++) {
          for (let rows = agreeing[word] & bits[start + word]; rows !== 0; rows &= rows - 1)
            gains[32 * word + lowestBit(rows)]--;
        }
      }
      for (let word = 0; word < words && !isSparse; word++) {
        for (let rows = agreeing[word]; rows !== 0; rows &= rows - 1) {
          const other = 32 * word + lowestBit(rows);
          gains[other] -= countBits(closed & vectors[offset + other]);
        }
      }
    }
  }
}
