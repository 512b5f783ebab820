import type { Impossibilities } from './coverage/impossible-combinations.js';
import type { Method } from './mpo/search.js';
import type { IndexRow, Problem, Start } from './problem/problem.js';

/** How much search work to spend. It is counted, not timed, so the rows are the same on every machine. */
export type Effort = 'fast' | 'balanced' | 'thorough';

export type { Method };

/** The work of a walk over column sets that this machine does in a millisecond: on one thread, and on all. */
export interface Pace {
  alone: number;
  together: number;
}

export interface SearchSettings {
  effort: Effort;
  seed: string;
  method: Method;
  /** Neither a construction nor greedy placement may stand in for IPOG. */
  onlyIpog: boolean;
  /** Threads that search at once. */
  workers: number;
  /** When to stop, on the scale of `Date.now()`. Replaces `effort`. */
  deadline?: number;
  /** Measured under a deadline, if verifying takes a good share of the time. */
  pace?: Pace;
  /** MiB. */
  maxMemory: number;
  /** Refuse a problem that needs more rows than this. */
  maxRows?: number;
  /** Give at most so many rows, and cover as much as they can. */
  budget?: number;
}

/** One request to the engine. Plain JSON. */
export interface Task {
  problem: Problem;
  settings: SearchSettings;
  /** Rows that stay first and in this order, with their free cells filled. Each must be completable. */
  kept?: IndexRow[];
  /** `kept` comes from a cache file. A suite could do without those rows, so they do not raise `lowerBound`. */
  keptByCache?: boolean;
  /** Its invalid rows are mended and its gaps are filled. */
  start?: Start;
  /** Cover only what `start` covers, in no more rows, instead of all that is possible. */
  onlyShrink?: boolean;
}

/** Figures about a generated suite. */
export interface Stats {
  /** The combinations that the suite covers. */
  combinations: number;
  /** The rows of the first array, before MPO. */
  initialRows: number;
  /** The rows of the suite. */
  rows: number;
  /** No complete suite for this model has fewer rows. */
  lowerBound: number;
  /** True when the suite is complete, and `rows` equals `lowerBound`. */
  optimal: boolean;
  /** Where the first array came from. */
  initial: string;
  /** Only if the model has `costly`: the different set-ups that the rows need. */
  setups?: number;
  /** Only if `budget` is too small for a complete suite: how many possible combinations and values no row has. */
  missing?: { combinations: number; values: number };
  /** Only beside `missing`: the rows of the complete suite that did not fit. */
  completeRows?: number;
}

/** A verified suite. Plain JSON. */
export interface Solution extends Impossibilities {
  /**
   * The kept rows, then the required ones, then the others with those that cover most first. The rows of a set-up are then
   * drawn together, behind its first.
   */
  rows: IndexRow[];
  /** For each kept row, its place in `rows`, or -1 if it gave way to a budget. */
  keptPlaces: number[];
  stats: Stats;
  /** Search work done in all lanes, in the units of `Meter`. */
  work: number;
}

/** A suite that has yet to be verified, and to have its set-ups drawn together. */
export interface FoundSuite
  extends
    Pick<Solution, 'rows' | 'work'>,
    Pick<Stats, 'initial' | 'initialRows' | 'lowerBound' | 'completeRows'> {
  /** Which of the kept rows it starts with, if that may not be all. */
  stay?: number[];
}

export type FindSuite = (task: Task) => Promise<FoundSuite>;

/** How far a generation has come. */
export interface Progress {
  /** Building the first array, shrinking it, or verifying the result. */
  phase: 'initial' | 'optimize' | 'verify';
  /** The share of this phase that is done, from 0 to 1. */
  fraction: number;
  /** The rows of the smallest complete suite so far, once there is one. */
  rows?: number;
  /** Once it is clear that no complete suite can be ready within `timeLimit`: about how many seconds late it will be. */
  overrun?: number;
}
