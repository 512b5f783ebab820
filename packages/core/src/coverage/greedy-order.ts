import type { Part } from '../problem/part.js';
import type { IndexRow } from '../problem/problem.js';
import { clearBit, hasBit, lowestBit, wordsFor } from '../support/bits.js';
import type { Meter } from '../support/meter.js';
import { indexBlocks, totalSize } from './combination-index.js';
import type { Needed } from './needed-combinations.js';
import { RowSets } from './row-sets.js';

export interface RankedRow {
  row: IndexRow;
  /** The combinations that it adds to the rows before it. */
  gain: number;
}

/** The rows after the required ones, ordered so that each adds as many combinations as any that is left. */
export function greedyOrder(part: Part, needed: Needed, rows: IndexRow[], meter: Meter): RankedRow[] {
  const indexes = indexBlocks(part.sizes, part.blocks);
  const open = needed?.slice() ?? new Int32Array(wordsFor(totalSize(indexes))).fill(-1);
  const sets = new RowSets(part.sizes, rows.length);
  const gains = new Int32Array(rows.length);
  rows.forEach((row, number) => {
    sets.toggleRow(number, row);
    for (const index of indexes) {
      const combinations = index.combinationsOf(row);
      for (let i = 0; i < combinations.length; i++) if (hasBit(open, combinations[i])) gains[number]++;
      meter.spend(3 * combinations.length);
    }
  });

  const take = (number: number): void => {
    for (const index of indexes) {
      const combinations = index.combinationsOf(rows[number]);
      for (let i = 0; i < combinations.length; i++) {
        if (!hasBit(open, combinations[i])) continue;
        clearBit(open, combinations[i]);
        const starts = index.cellsOf(combinations[i]).map((cell) => sets.startOf(cell[0], cell[1]));
        discountHolders(sets, starts, gains);
      }
      meter.spend(5 * combinations.length + rows.length);
    }
    gains[number] = -1;
  };

  part.required.forEach((_, number) => take(number));
  return rows.slice(part.required.length).map(() => {
    let best = 0;
    for (let number = 1; number < gains.length; number++) if (gains[number] > gains[best]) best = number;
    const gain = gains[best];
    take(best);
    return { row: rows[best], gain };
  });
}

function discountHolders({ bits, words }: RowSets, starts: number[], gains: Int32Array): void {
  for (let word = 0; word < words; word++) {
    let holders = -1;
    for (let j = 0; j < starts.length; j++) holders &= bits[starts[j] + word];
    for (; holders !== 0; holders &= holders - 1) gains[32 * word + lowestBit(holders)]--;
  }
}
