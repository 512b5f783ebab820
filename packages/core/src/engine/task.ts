import type { Impossibilities } from './coverage/impossible-combinations.js';
import type { Method } from './mpo/search.js';
import type { IndexRow, Problem, Start } from './problem/problem.js';

/** How much search work to spend. It is counted, not timed, so the rows are the same on every machine. */
export type Effort = 'fast' | 'balanced' | 'thorough';

export type { Method };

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
  /** MiB. */
  maxMemory: number;
  /** Refuse a problem that needs more rows than this. */
  maxRows?: number;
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
  /** No suite for this model has fewer rows. */
  lowerBound: number;
  /** True when `rows` equals `lowerBound`. */
  optimal: boolean;
  /** Where the first array came from. */
  initial: string;
}

/** A verified suite. Plain JSON. */
export interface Solution extends Impossibilities {
  /** The kept rows, then the required ones, then the others with those that cover most first. */
  rows: IndexRow[];
  stats: Stats;
  /** Search work done in all lanes, in the units of `Meter`. */
  work: number;
}

/** A suite that has yet to be verified. */
export type FoundSuite = Pick<Solution, 'rows' | 'work'> &
  Pick<Stats, 'initial' | 'initialRows' | 'lowerBound'>;

/** How far a generation has come. */
export interface Progress {
  /** Building the first array, shrinking it, or verifying the result. */
  phase: 'initial' | 'optimize' | 'verify';
  /** The share of this phase that is done, from 0 to 1. */
  fraction: number;
  /** The rows of the smallest complete suite so far, once there is one. */
  rows?: number;
}
