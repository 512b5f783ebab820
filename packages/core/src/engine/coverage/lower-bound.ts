import { hasBit } from '../../support/bits.js';
import { sum } from '../../support/exact-math.js';
import type { Meter } from '../../support/meter.js';
import { type Block, countColumnSets, forEachColumnSet, largestProduct } from '../problem/blocks.js';
import { type Part, sizesIn } from '../problem/part.js';
import { FREE } from '../problem/problem.js';
import { scopeOf } from '../problem/rule.js';
import { WORK } from '../work-costs.js';
import { indexBlocks } from './combination-index.js';
import { combinationsOn } from './needed-combinations.js';

/** In a large block, sets with less than a share of the largest one's combinations are not worth counting. */
const LARGE_BLOCK = 1e6;
const SMALLEST_SHARE_COUNTED = 0.25;
const MOST_SETS_COUNTED = 1e5;

/** A bound from the columns that no rule reads, where every combination is possible. It needs no array. */
export function boundFromSizes(part: Part): number {
  const ruled = new Set(part.rules.flatMap(scopeOf));
  const bounds = part.blocks.map((block) => {
    const excepted = new Set(block.except.flat());
    const sizes = block.columns
      .filter((column) => !ruled.has(column) && !excepted.has(column) && part.inactiveValues[column] === FREE)
      .map((column) => part.sizes[column])
      .sort((a, b) => b - a);
    return sizes.length < block.strength ? 0 : unconstrainedBound(sizes, block.strength);
  });
  return Math.max(0, ...bounds);
}

/** `sizes` descend. */
function unconstrainedBound(sizes: number[], strength: number): number {
  if (strength === 1) return sizes[0];
  // The rows with any one value of the first column cover the other columns at one strength less.
  if (strength > 2) return sizes[0] * unconstrainedBound(sizes.slice(1), strength - 1);
  const [first, second] = sizes;
  // v² rows would be an orthogonal array, and that has at most v + 1 columns.
  const crowded = first > 1 && sizes[first + 1] === first;
  return Math.max(first * second + Number(crowded), binaryBound(sizes.filter((size) => size > 1).length));
}

/** Kleitman and Spencer (1973), and Katona: N rows cover the pairs of at most C(N − 1, ⌈N / 2⌉) two-valued columns. */
export function binaryBound(columnCount: number): number {
  if (columnCount < 2) return 0;
  let rows = 4;
  while (countColumnSets(rows - 1, Math.ceil(rows / 2)) < columnCount) rows++;
  return rows;
}

/**
 * A bound from counting needed combinations. Those of one column set all need different rows. So each value needs as
 * many rows as it has combinations in any one set, and the values of one column share no row.
 */
export function boundFromCounts(part: Part, needed: Int32Array, meter: Meter): number {
  const { sizes } = part;
  const rowsWith = sizes.map((size) => new Int32Array(size));
  /** A set that has no more combinations than this for each value of its columns can add nothing. */
  const fewestWith = new Int32Array(sizes.length);
  const counts = sizes.map((size) => new Int32Array(size));

  indexBlocks(sizes, part.blocks).forEach((index, number) => {
    const block = part.blocks[number];
    const smallest = index.size > LARGE_BLOCK ? SMALLEST_SHARE_COUNTED * largestSet(part, block) : 0;
    forEachColumnSet(withLargestColumns(part, block), (columns) => {
      meter.spend(WORK.coverage.countForBound);
      const size = columns.reduce((product, column) => product * sizes[column], 1);
      if (size < smallest || columns.every((column) => size <= fewestWith[column] * sizes[column])) return;
      const combinations = combinationsOn(index, sizes, columns);
      for (let code = 0; code < combinations.length; code++) {
        if (!hasBit(needed, combinations[code])) continue;
        for (let j = 0, rest = code; j < columns.length; j++) {
          counts[columns[j]][rest % sizes[columns[j]]]++;
          rest = (rest / sizes[columns[j]]) | 0;
        }
      }
      for (const column of columns) {
        for (let value = 0; value < sizes[column]; value++) {
          rowsWith[column][value] = Math.max(rowsWith[column][value], counts[column][value]);
          counts[column][value] = 0;
        }
        fewestWith[column] = Math.min(...rowsWith[column]);
      }
      meter.spend(WORK.coverage.countForBound * combinations.length);
    });
  });
  return Math.max(0, ...rowsWith.map(sum));
}

/** The block with as many of its largest columns as make no more than `MOST_SETS_COUNTED` sets. */
function withLargestColumns({ sizes }: Part, block: Block): Block {
  const columns = block.columns.toSorted((a, b) => sizes[b] - sizes[a]);
  let [count, sets] = [block.strength, 1];
  while (count < columns.length && (sets *= (count + 1) / (count + 1 - block.strength)) <= MOST_SETS_COUNTED)
    count++;
  return { ...block, columns: columns.slice(0, count).sort((a, b) => a - b) };
}

/** The most combinations, possible or not, that one of the block's column sets has. */
export function largestSet(part: Part, block: Block): number {
  return largestProduct(sizesIn(part, block), block.strength);
}
