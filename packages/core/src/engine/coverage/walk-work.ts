import { blocksOf, countColumnSets, largestProduct } from '../problem/blocks.js';
import type { Part } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { WORK } from '../work-costs.js';

/** About the work of `checkCoverage`. */
export function verifyingWork(problem: Problem, rowCount: number): number {
  return rowCheckingWork(problem, rowCount) + tallyingWork(problem, rowCount);
}

/** The part of that which one thread does, row by row. */
export function rowCheckingWork({ sizes, rules }: Problem, rowCount: number): number {
  return WORK.coverage.checkCell * rowCount * (sizes.length + rules.length);
}

/** The part that threads can share. */
export function tallyingWork(problem: Problem, rowCount: number): number {
  return walkingWork({ sizes: problem.sizes, blocks: blocksOf(problem) }, rowCount);
}

/** About the work of one walk over all column sets, given that of a step. A step takes one quad: 128 bits of each row. */
export function walkingWork(
  { sizes: allSizes, blocks }: Pick<Part, 'sizes' | 'blocks'>,
  rowCount: number,
  stepWork: (rows: number, codes: number) => number = WORK.coverage.mergeRows,
): number {
  return blocks.reduce((sum, { columns, strength }) => {
    const sizes = columns.map((column) => allSizes[column]);
    const quads = sizes.reduce((bits, size) => bits + size, 0) / 128 / strength + 1;
    const each = stepWork(rowCount, largestProduct(sizes, strength - 1));
    return sum + each * quads * countColumnSets(columns.length - 1, strength - 1);
  }, 0);
}
