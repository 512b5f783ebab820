import { isPlainObject } from '../../support/objects.js';
import { failAtJsonSyntax } from '../data/json-syntax.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

/** One row of a JSON suite. */
export interface JsonRecord {
  span: Span;
  cells: Record<string, unknown>;
}

const EXAMPLE = 'Write an array of row objects, as in [{ "os": "linux", "node": 20 }].';

export function looksLikeJson(text: string): boolean {
  return /^\s*(\[\s*[{\]]|\{\s*")/.test(text);
}

/** The objects of an array, or of a GitHub matrix's `include`, each with its place in the file. */
export function jsonRecords(source: SourceFile): JsonRecord[] {
  const json = parseJson(source);
  const isMatrix = isPlainObject(json) && Object.keys(json).join() === 'include';
  const items: unknown = isMatrix ? json.include : json;
  if (!Array.isArray(items)) return source.fail(Span.START, `This is no suite. ${EXAMPLE}`);
  const spans = itemSpans(source.text, isMatrix ? 2 : 1).slice(-items.length);
  return items.flatMap((cells: unknown, index) => {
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

function parseJson(source: SourceFile): unknown {
  try {
    return JSON.parse(source.text);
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
