import { Meter, type WorkCounter } from '../../support/meter.js';
import type { Cells, IndexRow } from '../problem/problem.js';
import type { Rule } from '../problem/rule.js';
import { LearningSolver } from './learning-solver.js';
import type { CellCosts } from './row-mender.js';
import type { RuleChecker } from './rule-checker.js';

/** What decides whether a row is valid. */
export interface Constraints {
  sizes: number[];
  rules: Rule[];
  /** A row may hold at most one of these. */
  invalidValues?: number[][];
}

/** Decides exactly which cells can stand together in a valid row, bans that only follow by inference included. */
export interface Solver {
  /** Checks whole rows, with no search. */
  readonly checker: RuleChecker;
  /** The groups of columns that rules tie together, directly or through each other. */
  readonly tiedColumns: number[][];
  /** Does any rule read this column? */
  isConstrained(column: number): boolean;
  /** Does some valid row hold all these cells? */
  allows(cells: Cells): boolean;
  /** A valid row that has the cells of `partial`, and elsewhere those of `preferred` where it can. */
  complete(partial: ArrayLike<number>, preferred?: ArrayLike<number>): IndexRow | undefined;
  /**
   * `row` was valid until its `changed` columns were overwritten. Makes it valid again, keeping its `pinned` cells.
   * After a failure the cells of `row` mean nothing.
   */
  restore(row: Int16Array, pinned: ArrayLike<number>, changed: number[]): boolean;
  /** Is there a valid row? `undefined` if the meter, to which the solver's work must be charged, ran out first. */
  hasRowWithin(meter: Meter): boolean | undefined;

  /**
   * Draws the conclusions from some cells, with no search. False proves that no valid row holds them, but true proves
   * nothing. After true, the members below speak of these cells, until the solver is asked anything else.
   */
  assume(cells: Cells): boolean;
  /** Do the conclusions rule this value out? */
  excludes(column: number, value: number): boolean;
  excludesAny(cells: Cells): boolean;
  /**
   * The codes of the assumed cells and of those that follow, and the complements of the codes of values ruled out in
   * other columns. What holds in every valid row may be left out. The list is reused.
   */
  conclusions(): Int32Array;
  /**
   * Looks for cheap changes that put the cells into a valid row and leave it valid, and gives their cost. It gives -1
   * above `mostCost`, or if there are none. The row itself stays as it is.
   */
  mend(row: Int16Array, costOf: CellCosts, mostCost: number): number;
  /** The codes of the cells that the last successful `mend` would change. */
  readonly changes: readonly number[];
}

const shared = new WeakMap<Constraints, Solver>();

/**
 * The one solver of this thread for a problem or a part. Ask it whether something is possible. Which completion it
 * gives depends on what it was asked before, so none of them may end up in a suite.
 */
export function solverOf(constraints: Constraints): Solver {
  if (!shared.has(constraints)) shared.set(constraints, newSolver(constraints));
  return shared.get(constraints)!;
}

/**
 * A solver that has learnt nothing yet, and charges its work to `meter`. Each lane has its own, so that its rows do
 * not depend on the lanes that share its thread, and so has the verifier, so that it shares nothing with the search.
 */
export function newSolver(constraints: Constraints, meter: WorkCounter = new Meter(Infinity)): Solver {
  return new LearningSolver(constraints, meter);
}
