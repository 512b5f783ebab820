import { isPlainObject } from '../support/objects.js';
import { partsOfBuiltIn } from './built-ins.js';

/** The key of a parameter that `when` has switched off. */
export const INACTIVE_KEY = '(none)';

/** Control characters, lone surrogates, line separators, and invisible characters that hide or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/gu;
/** Text that would be taken for another type, or would blur where a value ends in `a=x, b=y`. */
const NEEDS_QUOTES =
  /^$|^[\s'"[{]|\s$|\s\s|, |^(?:true|false|null|undefined|NaN|\(none\)|[+-]?(?:Infinity|\d+n|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?))$/;

const ESCAPES = new Map([
  ['\n', 'n'],
  ['\r', 'r'],
  ['\t', 't'],
]);
const UNESCAPES = new Map([...ESCAPES].map(([character, letter]) => [letter, character]));

/** Deeper data needs a label. This also ends the walk through a cycle. */
const DEEPEST = 32;

/** Text that is safe on one line of a terminal: what cannot be printed becomes an escape. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) =>
      `\\${ESCAPES.get(character) ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`,
  );
}

export function quote(text: string): string {
  return `'${printable(text.replace(/['\\]/g, '\\$&'))}'`;
}

function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(u[0-9a-f]{4}|.)/gs, (_, escape: string) =>
      escape.length > 1
        ? String.fromCharCode(parseInt(escape.slice(1), 16))
        : (UNESCAPES.get(escape) ?? escape),
    );
}

/** The canonical, typed rendering of a value, or `undefined` for one that needs a label. */
export function keyOf(value: string | number | boolean | null): string;
export function keyOf(value: unknown): string | undefined;
export function keyOf(value: unknown): string | undefined {
  const bare = typeof value === 'string' && !NEEDS_QUOTES.test(value) && value.search(UNPRINTABLE) < 0;
  return bare ? value : render(value, 0);
}

/** A label is its own key: `404` and `null` take no quotes, since no other value of the parameter can look alike. */
export function keyOfLabel(label: string): string {
  return /^(?:true|false|null|undefined)$/.test(label) || String(Number(label)) === label
    ? label
    : keyOf(label);
}

function render(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'symbol' || depth > DEEPEST) return undefined;
  if (typeof value === 'function') return renderBuiltIn(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) return renderBuiltIn(value);
  if (!isArray && Object.getOwnPropertySymbols(value).length > 0) return undefined;
  const parts: string[] = [];
  for (const name of isArray ? value.keys() : Object.keys(value).sort()) {
    const part = render((value as Record<string, unknown>)[name], depth + 1);
    if (part === undefined) return undefined;
    parts.push(typeof name === 'number' ? part : `${/^[\w$]+$/.test(name) ? name : quote(name)}: ${part}`);
  }
  return isArray ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}

/**
 * `[Date 2024-01-31]`, `[Uint8Array 1 2]`. A string that starts with a bracket is quoted, and no array starts with such
 * a word, so no other value has this key. Text is quoted where it would blur where the brackets end.
 */
function renderBuiltIn(value: object): string | undefined {
  const words = partsOfBuiltIn(value)?.map((part) =>
    typeof part === 'string' && !/^'|\s|[\]}]$/.test(part) && part.search(UNPRINTABLE) < 0
      ? part
      : render(part, 0),
  );
  return words && `[${words.join(' ')}]`;
}

/** A key as the cache file holds it: the JSON scalar that it stands for, if there is one. */
export type KeyCell = string | number | boolean | null | { key: string };

export function cellOfKey(key: string): KeyCell {
  if (key === 'true' || key === 'false') return key === 'true';
  if (key === 'null') return null;
  const number = Number(key);
  if (Number.isFinite(number) && String(number) === key) return number;
  const text = key.startsWith("'") ? unquote(key) : key;
  return keyOf(text) === key ? text : { key };
}

/** The inverse of {@link cellOfKey}, or `undefined` for JSON that is no cell. */
export function keyOfCell(cell: unknown): string | undefined {
  if (typeof cell !== 'object' || cell === null) return keyOf(cell);
  return 'key' in cell && typeof cell.key === 'string' ? cell.key : undefined;
}
