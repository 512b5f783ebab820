import { sum } from '../../support/exact-math.js';
import { blocksOf, countColumnSets, largestProduct } from '../problem/blocks.js';
import { type Part, sizesIn } from '../problem/part.js';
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
  part: Pick<Part, 'sizes' | 'blocks'>,
  rowCount: number,
  stepWork: (rows: number, codes: number) => number = WORK.coverage.mergeRows,
): number {
  return part.blocks.reduce((work, block) => {
    const { strength } = block;
    const sizes = sizesIn(part, block);
    const quads = sum(sizes) / 128 / strength + 1;
    const each = stepWork(rowCount, largestProduct(sizes, strength - 1));
    return work + each * quads * countColumnSets(sizes.length - 1, strength - 1);
  }, 0);
}
