import { Span } from '../text/span.js';

/** The last of `keys` that is written out, found by looking for each in turn. That serves every syntax. It starts after `from`. */
export function findKey(source: string, keys: string[], from: Span = Span.START): Span {
  let found = from;
  for (const key of keys) {
    const pattern = new RegExp(`(?<=^|[\\s{,])["']?${key.replace(/\W/g, '\\$&')}["']?(?=[ \\t]*:)`, 'g');
    pattern.lastIndex = found.end.offset;
    const match = pattern.exec(source);
    if (!match) break;
    found = new Span(match[0], match.index);
  }
  return found;
}
