import type { Options } from '../model/options.js';
import { CoverminError } from '../support/covermin-error.js';
import { showValue, parseOption } from './check-options.js';

/** What the environment variables ask for. */
export interface Environment extends Pick<Options, 'cache' | 'strength'> {
  shard?: Shard;
  /** The id of the row to isolate. */
  isolate?: string;
  ci: boolean;
}

/** Reads and checks the variables. An empty one counts as unset, as CI matrices often leave them so. */
export function readEnvironment(variables: NodeJS.ProcessEnv = process.env): Environment {
  const read = <Value>(name: string, parse: (text: string, name: string) => Value): Value | undefined => {
    const text = variables[name]?.trim();
    return text ? parse(text, name) : undefined;
  };
  return {
    cache: read('COVERMIN_CACHE', (text, name) => parseOption('cache', text, name)),
    strength: read('COVERMIN_STRENGTH', (text, name) => parseOption('strength', text, name)),
    shard: read('COVERMIN_SHARD', parseShard),
    isolate: read('COVERMIN_ISOLATE', (text) => text),
    ci: read('CI', (text) => !/^(0|false)$/i.test(text)) ?? false,
  };
}

/** One of `count` slices. `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Reads `2/4`. `label` is the flag or variable that held it. */
export function parseShard(text: string, label: string): Shard {
  const [index, count] = /^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new CoverminError(
    'INVALID_CONFIG',
    `${label} must be i/n with i from 1 to n, such as 2/4, not ${showValue(text)}.`,
  );
}
