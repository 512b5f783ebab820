import { clearBit, setBit, wordsFor } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { forEachColumnSet } from '../problem/blocks.js';
import type { Part } from '../problem/part.js';
import { FREE, type IndexRow } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { type CombinationIndex, indexBlocks, totalSize } from './combination-index.js';

/** One bit for each combination of a part, in the order of `indexBlocks`. Nothing stands for all of them. */
export type Needed = Int32Array | undefined;

/**
 * The combinations that these rows cover and the part asks for.
 * For a complete array they are exactly the possible ones, so the search needs no solver to know its goal.
 */
export function coveredBy(part: Part, rows: IndexRow[], meter: Meter): Int32Array {
  const indexes = indexBlocks(part.sizes, part.blocks);
  const bits = new Int32Array(wordsFor(totalSize(indexes)));
  for (const row of rows) {
    const active = row.map((value, column) => (value === part.inactiveValues[column] ? FREE : value));
    for (const index of indexes) {
      const combinations = index.combinationsOf(active);
      for (let i = 0; i < combinations.length; i++) setBit(bits, combinations[i]);
      meter.spend(WORK.coverage.markCombination * combinations.length);
    }
  }
  part.blocks.forEach(({ columns, strength, except }, number) => {
    for (const group of except) {
      const inside = columns.filter((column) => group.includes(column));
      forEachColumnSet({ columns: inside, strength, except: [] }, (set) => {
        const combinations = combinationsOn(indexes[number], part.sizes, set);
        for (const combination of combinations) clearBit(bits, combination);
        meter.spend(WORK.coverage.unmarkColumnSet(combinations.length));
      });
    }
  });
  return bits;
}

/** All the combinations of one ascending set of columns. The last column's value changes slowest. */
export function combinationsOn(index: CombinationIndex, sizes: number[], columns: number[]): number[] {
  let sums = [index.base];
  for (let position = 0; position < columns.length; position++) {
    const longer: number[] = [];
    for (let value = 0; value < sizes[columns[position]]; value++) {
      const term = index.term(position, index.placeOf[columns[position]], value);
      for (let i = 0; i < sums.length; i++) longer.push(sums[i] + term);
    }
    sums = longer;
  }
  return sums;
}
