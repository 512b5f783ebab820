import type { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import type { Solver } from '../constraints/solver.js';
import type { Target } from '../coverage/needed-combinations.js';
import type { Candidate } from '../problem/candidate.js';
import type { Grid } from '../problem/grid.js';
import type { Objective } from '../problem/objective.js';
import type { Cells } from '../problem/problem.js';

/** `paper` is MPO exactly as published; `tuned` is the same loop with a faster repair step. */
export type Method = 'tuned' | 'paper';

/**
 * How the tuned method gets out of local optima. `weighting` never makes a losing move, but adds weight to a combination each
 * time that it cannot be placed: best on constrained and mixed models. `annealing` keeps no weights and accepts some
 * losing moves: best on large alphabets.
 */
export type Strategy = 'weighting' | 'annealing';

/** What an MPO run works on. */
export interface SearchContext extends Target {
  /** Can few cells change on their own? */
  isTangled: boolean;
  /** Present if the tuned method is to use a `ListedTable`: how many combinations that may hold before it starts afresh. */
  mostListed?: number;
  objective: Objective;
  solver: Solver;
  random: Random;
}

/** One run of MPO: find redundant cells, remove a row, repair what that uncovered, and repeat. */
export interface Search {
  /** The smallest complete array so far. */
  readonly best: Grid;
  /** Drops the search so far, and starts from another complete array. A method may ignore the strategy. */
  restart(array: Candidate, strategy: Strategy): void;
  /** Goes on until the meter runs out, the objective is met, or the method gives up. */
  run(meter: Meter): void;
  /** Up to so many combinations that have been hard to place, hardest first, if the method can tell. */
  hardest?(count: number): Cells[];
}
