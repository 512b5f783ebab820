import { Span } from '../text/span.js';

/** The last of `keys` that is written out, found by looking for each in turn. That serves every syntax. */
export function findKey(source: string, keys: string[]): Span {
  let found = Span.START;
  for (const key of keys) {
    const pattern = new RegExp(`(?<=^|[\\s{,])["']?${key.replace(/\W/g, '\\$&')}["']?(?=[ \\t]*:)`, 'g');
    pattern.lastIndex = found.end.offset;
    const match = pattern.exec(source);
    if (!match) break;
    found = new Span(match[0], match.index);
  }
  return found;
}
