import type { Grid } from './grid.js';

/** A complete array of whole, valid rows, with the part's required rows first. */
export interface Candidate {
  grid: Grid;
  /** The first array that it came from. */
  origin: { name: string; rowCount: number };
  /** If its maker can tell: the same rows, with the cells that nothing has decided made free. */
  decided?: Grid;
}
