import { combinationsPerRow } from '../coverage/combination-index.js';
import { findImplications, type Implications } from '../coverage/implications.js';
import { largestSet } from '../coverage/lower-bound.js';
import { withMergedColumns } from '../coverage/merge-columns.js';
import type { PartTask } from '../parts.js';
import type { Part } from '../problem/part.js';
import { combinationsIn } from './effort.js';

/** A part is tangled if a value brings, on average, at least so many conclusions about other columns with it. */
const TANGLED_REACH = 0.5;
/** With fewer columns than this in its rules, every method is quick, and the plain ones are as good. */
const LEAST_TANGLED_COLUMNS = 24;
/** A part is mixed if its average column set has less than this share of the largest one's combinations. */
const MIXED_SHARE = 1 / 3;

/** A part as the search sees it, and the traits by which methods are chosen. */
export interface Reduction {
  /** Without the columns that follow from others. An array that is complete for this is so for the whole part. */
  part: Part;
  implications: Implications;
  /** Can few cells change on their own, as in a tree of feature flags? */
  isTangled: boolean;
  /** Do a few large columns decide the number of rows? Then those rows cover most other combinations by chance. */
  isMixed: boolean;
}

export function reduce({ part: whole, solver, mustCover }: PartTask): Reduction {
  // A given array may cover a combination of a merged column, and not the one that would stand for it.
  const part = mustCover === 'possible' ? withMergedColumns(whole, solver) : whole;
  const implications = findImplications(part, solver);
  const columns = [...new Set(part.blocks.flatMap((block) => block.columns))];
  const values = columns.reduce((sum, column) => sum + part.sizes[column], 0);
  const conclusions = implications.reach.reduce((sum, reach) => sum + Math.max(0, reach - 1), 0);
  const ruledCount = part.sizes.filter((_, column) => solver.isConstrained(column)).length;
  const isTangled = ruledCount >= LEAST_TANGLED_COLUMNS && conclusions >= TANGLED_REACH * values;
  const largest = Math.max(0, ...part.blocks.map((block) => largestSet(part, block)));
  const isMixed = combinationsIn(part) < MIXED_SHARE * largest * combinationsPerRow(part.blocks);
  return { part, implications, isTangled, isMixed };
}
