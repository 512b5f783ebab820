import type { Effort, Method } from '../engine/task.js';
import { isRecord } from '../support/objects.js';

/** `frozen` fails on a stale cache file, `refresh` minimises from scratch, and `off` neither reads nor writes. */
export type CacheMode = 'auto' | 'frozen' | 'refresh' | 'off';

/**
 * How a suite is made. A flag beats an environment variable, which beats the model, which beats the config.
 *
 * @example
 * defineModel({ parameters: { os: ['linux', 'macos'], node: [20, 22] }, effort: 'thorough', seed: 7 });
 */
export interface Options {
  /** Cover every combination of this many parameters, from 1 to 6, or `'all'` valid rows. Default 2. */
  strength?: number | 'all';
  /** Give at most so many rows, and cover as much as they can. A complete suite that fits is used as it is. */
  budget?: number;
  /** How much search to spend, counted in work and not by the clock. Default `'balanced'`. */
  effort?: Effort;
  /** The same model and seed give the same rows. Default `'covermin'`. */
  seed?: string | number;
  /** `'paper'` is MPO exactly as published. Default `'tuned'`. */
  method?: Method;
  /** The first array: `'auto'` (the default), `'ipog'`, `'nist'`, or the path of a suite or array. */
  initial?: 'auto' | 'ipog' | 'nist' | (string & {});
  /** Threads that search at once. It changes the time, never the rows. Default: one for each core. */
  workers?: number;
  /** Seconds to search. It replaces `effort`, and makes the rows depend on the machine. */
  timeLimit?: number;
  /** What to do with the suite's cache file. Default `'auto'`. */
  cache?: CacheMode;
  /** The URL or folder of the NIST repository. */
  source?: string;
  /** The memory that a search may take, in MiB. Past that it goes without a table. Default 4,096. */
  maxMemory?: number;
  /** Refuse a suite of more rows than this. Default 10,000 in a test runner, and no limit elsewhere. */
  maxRows?: number;
}

/** The keys of {@link Options}. */
export const OPTION_NAMES = [
  'strength',
  'budget',
  'effort',
  'seed',
  'method',
  'initial',
  'workers',
  'timeLimit',
  'cache',
  'source',
  'maxMemory',
  'maxRows',
] as const satisfies readonly (keyof Options)[];

/** The options that `holder` sets, without its other fields. They are not checked. */
export function pickOptions(holder: unknown): Options {
  if (!isRecord(holder)) return {};
  return Object.fromEntries(
    OPTION_NAMES.filter((name) => holder[name] !== undefined).map((name) => [name, holder[name]]),
  );
}
