import type { ValueInfo } from './compiled-model.js';
import { cellOfKey } from './keys.js';

/**
 * How a text file writes a value, before the format's own escaping. There are several only for PICT's aliases, which
 * take turns. No two values of a parameter share the first, except that a real value may be spelt like the inactive one.
 */
export function textsOf(value: ValueInfo): string[] {
  if (value.texts) return value.texts;
  const cell = cellOfKey(value.key);
  return [typeof cell === 'string' ? cell : value.key];
}

/** How JSON output writes a value: one entry for each of {@link textsOf}. What JSON cannot hold is written as its key. */
export function jsonOf(value: ValueInfo): unknown[] {
  if (value.json) return value.json;
  const cell = cellOfKey(value.key);
  return [typeof cell === 'object' && cell !== null ? value.key : cell];
}
