import type { IndexRow } from '../../problem/problem.js';

/** An array whose cells are told apart as fixed or redundant. */
export interface MarkedArray {
  /** Whole, valid rows. */
  rows: IndexRow[];
  /** The same rows with every redundant cell free. */
  fixed: IndexRow[];
}
