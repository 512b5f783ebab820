import type { IndexRow } from './problem.js';

/** A first array from outside the engine. */
export interface Start {
  /** What the summary calls it. */
  name: string;
  /** They may hold free cells. */
  rows: IndexRow[];
}
