import type { Options } from '../model/options.js';
import { parseOption } from './check-options.js';
import { parseShard, type Shard } from './shard.js';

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
