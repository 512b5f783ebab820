import type { Effort, Method } from '../engine/task.js';

/** From 1 to 6, or `'all'` for every valid row. */
export type Strength = number | 'all';

/** What to do with a suite's cache file. */
export type CacheMode = 'auto' | 'frozen' | 'refresh' | 'off';

/**
 * The options that a model may carry. They win over the config, and yield to flags and environment variables.
 *
 * @example
 * defineModel({ parameters, strength: 3, effort: 'thorough' });
 */
export interface ModelOptions {
  /** How many parameters a combination spans: 1 to 6, or `'all'`. Default 2, lowered to the number of parameters. */
  strength?: Strength;
  /** How much search work to spend. It is counted, not timed. Default `'balanced'`. */
  effort?: Effort;
  /** The random seed. */
  seed?: string | number;
  /** `'tuned'` (the default), or `'paper'` for MPO exactly as published. */
  method?: Method;
  /** The first array: `'auto'` (the default), `'ipog'`, `'nist'`, or the path of a suite or array. */
  initial?: 'auto' | 'ipog' | 'nist' | (string & {});
  /** The size of the worker pool. It changes the time, never the rows. */
  workers?: number;
  /** Seconds to search for. It replaces `effort`, and makes the rows depend on the machine. */
  timeLimit?: number;
  /** What to do with the cache file. Default `'auto'`. */
  cache?: CacheMode;
  /** The URL or folder of the NIST repository. */
  source?: string;
  /** The most memory to plan for, in MiB. Default 4,096. */
  maxMemory?: number;
  /** The most rows to expand into one runner suite. Default 10,000. */
  maxRows?: number;
}

export const MODEL_OPTION_NAMES = Object.keys({
  strength: true,
  effort: true,
  seed: true,
  method: true,
  initial: true,
  workers: true,
  timeLimit: true,
  cache: true,
  source: true,
  maxMemory: true,
  maxRows: true,
} satisfies Record<keyof ModelOptions, true>) as (keyof ModelOptions)[];
