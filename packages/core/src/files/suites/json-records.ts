import { isPlainObject } from '../../support/objects.js';
import { failAtJsonSyntax } from '../data/json-syntax.js';
import { isTooLong } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

/** One row of a JSON suite. */
export interface JsonRecord {
  span: Span;
  cells: Record<string, unknown>;
}

const EXAMPLE = 'Write an array of row objects, as in [{ "os": "linux", "node": 20 }].';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function looksLikeJson(text: string): boolean {
  return /^\s*(\[\s*(\[\s*)?[{\]]|\{\s*")/.test(text);
}

/**
 * The rows of an array, of a GitHub matrix's `include` or of PICT's `/f:json`, each with its place in the file.
 * A number stays text if it is too long to hold, or is one of the `numerals` that only their spelling tells apart.
 */
export function jsonRecords(source: SourceFile, numerals: Set<string>): JsonRecord[] {
  const json = parseJson(source, numerals);
  const isMatrix = isPlainObject(json) && Object.keys(json).join() === 'include';
  const items: unknown = isMatrix ? json.include : json;
  if (!Array.isArray(items)) return source.fail(Span.START, `This is no suite. ${EXAMPLE}`);
  const spans = itemSpans(source.text, isMatrix ? 2 : 1).slice(-items.length);
  return items.flatMap((item: unknown, index) => {
    const cells = isPictRow(item) ? Object.fromEntries(item.map(({ key, value }) => [key, value])) : item;
    if (isPlainObject(cells)) return [{ span: spans[index], cells }];
    source.report(spans[index], `This is no row. ${EXAMPLE}`);
    return [];
  });
}

/** Where a record names a property, or else the record. */
export function spanOfProperty({ span }: JsonRecord, name: string): Span {
  const written = JSON.stringify(name);
  const at = span.text.indexOf(written);
  return at < 0 ? span : span.slice(at, at + written.length);
}

/** A name that stands twice would lose one of its values. */
function isPictRow(item: unknown): item is { key: string; value: unknown }[] {
  if (!Array.isArray(item) || item.length === 0) return false;
  const isCell = (cell: unknown): boolean =>
    isPlainObject(cell) && typeof cell.key === 'string' && 'value' in cell;
  return item.every(isCell) && new Set(item.map(({ key }) => key)).size === item.length;
}

function parseJson(source: SourceFile, numerals: Set<string>): unknown {
  const { text } = source;
  const kept = (token: string): string => (numerals.has(token) || isTooLong(token) ? `"${token}"` : token);
  try {
    const json: unknown = JSON.parse(text);
    return numerals.size > 0 || /\d{16}/.test(text) ? JSON.parse(text.replace(STRING_OR_NUMBER, kept)) : json;
  } catch {
    return failAtJsonSyntax(source, { disallowComments: true });
  }
}

/** The pieces between the commas at one depth of valid JSON. */
function itemSpans(text: string, itemDepth: number): Span[] {
  const whole = new Span(text, 0);
  const spans: Span[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      while (text[++at] !== '"') if (text[at] === '\\') at++;
    } else if (character === '[' || character === '{') {
      if (++depth === itemDepth) start = at + 1;
    } else if (character === ',' || character === ']' || character === '}') {
      if (depth === itemDepth) {
        spans.push(whole.slice(start, at));
        start = at + 1;
      }
      if (character !== ',') depth--;
    }
  }
  return spans;
}
