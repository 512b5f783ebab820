import { keyOf, printable, quote } from './keys.js';
import { isMarker, unmark } from './markers.js';

const LONGEST = 100;

/** Any value, for a message about what was received. */
export function describeValue(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  const key = typeof value === 'string' ? quote(value) : keyOf(value);
  if (key !== undefined) return shortened(key);
  if (isMarker(value)) return unmark(value).fresh ? 'a fresh()' : 'a marked value';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const className = (value as object).constructor?.name;
  if (Array.isArray(value)) return 'an array that is not plain data';
  return !className || className === 'Object'
    ? 'an object that is not plain data'
    : `an instance of ${className}`;
}

/** Text cut down to part of one line. */
export function shortened(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return printable(line.length > LONGEST ? `${line.slice(0, LONGEST)}…` : line);
}
