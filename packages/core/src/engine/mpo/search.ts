import type { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import type { Solver } from '../constraints/solver.js';
import type { Needed } from '../coverage/needed-combinations.js';
import type { Grid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';

/** `paper` is MPO exactly as published; `tuned` is the same loop with a faster repair step. */
export type Method = 'tuned' | 'paper';

/** What an MPO run works on. */
export interface SearchContext {
  part: Part;
  needed: Needed;
  /** No complete array has fewer rows. */
  bound: number;
  solver: Solver;
  random: Random;
}

/** One run of MPO: find redundant cells, remove a row, repair what that uncovered, and repeat. */
export interface Search {
  /** The smallest complete array so far. */
  readonly best: Grid;
  /** Goes on until the meter runs out, the bound is reached, or the method gives up. */
  run(meter: Meter): void;
}
