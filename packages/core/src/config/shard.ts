import { CoverminError } from '../support/covermin-error.js';
import { showValue } from './check-options.js';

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
