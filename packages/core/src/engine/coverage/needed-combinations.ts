import { bitsAt, clearBit, setBit, toggleBits, wordsFor } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import type { Solver } from '../constraints/solver.js';
import { forEachColumnSet } from '../problem/blocks.js';
import { columnIn, valueIn } from '../problem/cell-code.js';
import { type Grid, rowOf } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import type { Cells } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { type CombinationIndex, indexBlocks, totalSize } from './combination-index.js';
import type { Implications } from './implications.js';
import { RareScan, type ScannedRows } from './rare-scan.js';
import { RowSets } from './row-sets.js';

/** One bit for each combination of a part, in the order of `indexBlocks`. Nothing stands for all of them. */
export type Needed = Int32Array | undefined;

/** What an array has to cover. It can cross threads. */
export interface Target {
  part: Part;
  needed: Needed;
  implications: Implications;
}

/**
 * The combinations that these rows cover and the part asks for.
 * For a complete array they are exactly the possible ones, so the search needs no solver to know its goal.
 */
export function coveredBy(part: Part, grid: Grid, meter: Meter): Int32Array {
  const bits = askedCombinations(part, meter);
  const rows = scannedRows(part, grid);
  for (const index of indexBlocks(part.sizes, part.blocks))
    new RareScan(index, rows, meter).run(bits, 1, (first, missing) => toggleBits(bits, first, missing));
  return bits;
}

export function scannedRows({ sizes }: Part, grid: Grid): ScannedRows {
  const rowSets = new RowSets(sizes, grid.rowCount);
  const rowBits = new Int32Array(rowSets.words);
  for (let row = 0; row < grid.rowCount; row++) {
    rowSets.toggleRow(row, rowOf(grid, row));
    setBit(rowBits, row);
  }
  return { ...grid, rowSets, rowBits };
}

/**
 * The combinations that the part asks for. A solver takes out, in bulk, those that propagation shows to be impossible:
 * it assumes all cells of a combination but one, and so learns of every value that cannot follow them.
 */
export function askedCombinations(part: Part, meter: Meter, solver?: Solver): Int32Array {
  const indexes = indexBlocks(part.sizes, part.blocks);
  const bits = new Int32Array(wordsFor(totalSize(indexes)));
  indexes.forEach((index, number) => {
    markBlock(part, index, bits, meter, solver);
    const { columns, strength, except } = part.blocks[number];
    for (const group of except) {
      const inside = columns.filter((column) => group.includes(column));
      forEachColumnSet({ columns: inside, strength, except: [] }, (set) => {
        const combinations = combinationsOn(index, part.sizes, set);
        for (const combination of combinations) clearBit(bits, combination);
        meter.spend(WORK.coverage.unmarkColumnSet(combinations.length));
      });
    }
  });
  return bits;
}

function markBlock(
  part: Part,
  index: CombinationIndex,
  bits: Int32Array,
  meter: Meter,
  solver?: Solver,
): void {
  const { columns, placeOf } = index;
  const offsets = index.below[1];
  const isUsable = (column: number, value: number): boolean =>
    value !== part.inactiveValues[column] && (solver?.assume([[column, value]]) ?? true);
  const usable = new Int32Array(wordsFor(offsets[columns.length]));
  columns.forEach((column, place) => {
    for (let value = 0; value < part.sizes[column]; value++)
      if (isUsable(column, value)) setBit(usable, offsets[place] + value);
  });

  const upper: Cells = Array.from({ length: index.strength - 1 }, () => [0, 0]);
  const enter = (depth: number, column: number, value: number): boolean => {
    upper[depth] = [column, value];
    return bitsAt(usable, offsets[placeOf[column]] + value, 1) === 1;
  };
  index.forEachRun(enter, (first, length) => {
    meter.spend(WORK.coverage.markRun(length));
    if (solver?.assume(upper) === false) return;
    for (let bit = 0; bit < length; bit += 32)
      toggleBits(bits, first + bit, bitsAt(usable, bit, Math.min(32, length - bit)));
    for (const conclusion of solver?.conclusions() ?? []) {
      const cell = conclusion < 0 ? ~conclusion : conclusion;
      const place = placeOf[columnIn(cell)];
      if (place < 0 || offsets[place] >= length) continue;
      for (let value = 0; value < part.sizes[columnIn(cell)]; value++)
        if ((value === valueIn(cell)) === conclusion < 0) clearBit(bits, first + offsets[place] + value);
    }
  });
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
