import type { Random } from '../../packages/core/src/support/random.js';
import { FRAGMENTS } from './samples.js';

type Mutation = (text: string, random: Random) => string;

export function pick<T>(items: readonly T[], random: Random): T {
  return items[random.below(items.length)];
}

/** The first match after a random place. */
function somewhere(pattern: RegExp, text: string, random: Random): { index: number; 0: string } {
  pattern.lastIndex = random.below(text.length);
  return pattern.exec(text) ?? pattern.exec(text) ?? { index: 0, 0: '' };
}

/** Replaces one match of a pattern. `other` is another match. */
function changing(
  pattern: RegExp,
  change: (part: string, other: string, fragment: string) => string,
): Mutation {
  return (text, random) => {
    const { index, 0: part } = somewhere(pattern, text, random);
    const changed = change(part, somewhere(pattern, text, random)[0], pick(FRAGMENTS, random));
    return text.slice(0, index) + changed + text.slice(index + part.length);
  };
}

const TOKEN = /\w+|[^]/g;
const WORD = /\b\w+/g;
const LINE = /^.*\r?\n/gm;

const MUTATIONS: Mutation[] = [
  changing(TOKEN, () => ''),
  changing(TOKEN, (_, other) => other),
  changing(TOKEN, (_, __, fragment) => fragment),
  changing(TOKEN, (token, _, fragment) => token + fragment),
  changing(WORD, (_, other) => other),
  changing(WORD, (_, __, fragment) => fragment),
  changing(WORD, (word) => word.toUpperCase()),
  changing(LINE, () => ''),
  changing(LINE, (line, other) => line + other),
  // Changing a word everywhere often leaves a file sound, so that the code behind the parsers is reached as well.
  (text, random) => text.split(somewhere(WORD, text, random)[0] || ' ').join(pick(FRAGMENTS, random)),
  (text, random) => text.slice(0, random.below(text.length + 1)),
];

/** Deep nesting, long lists and long runs: what overflows a stack or makes a pattern backtrack. */
function repeatPiece(text: string, random: Random): string {
  const at = random.below(text.length + 1);
  const piece = random.below(2) ? pick(FRAGMENTS, random) : text.slice(at, at + 1 + random.below(16));
  const times = random.below(1000) === 0 ? 150_000 : pick([2, 2, 3, 3, 10, 10, 30, 250, 250, 1200], random);
  return text.slice(0, at) + piece.repeat(times) + text.slice(at);
}

/** A sample after a few random changes to its text, and now and then to its encoding or its bytes. */
export function mutate(sample: string, random: Random): Buffer {
  let text = sample;
  do text = pick(MUTATIONS, random)(text, random);
  while (random.below(2) === 0);
  if (random.below(12) === 0) text = repeatPiece(text, random);
  const bytes =
    random.below(30) === 0 ? Buffer.from(pick(['', '\ufeff'], random) + text, 'utf16le') : Buffer.from(text);
  return random.below(20) === 0 ? damageBytes(bytes, random) : bytes;
}

export function damageBytes(bytes: Buffer, random: Random): Buffer {
  do bytes[random.below(bytes.length)] = random.below(256);
  while (random.below(2) === 0);
  return random.below(8) === 0 ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}
