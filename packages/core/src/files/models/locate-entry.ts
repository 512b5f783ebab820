import type { Locator } from '../../model/located-entry.js';
import { findKey } from '../data/find-key.js';
import { findNode, type DataPath } from '../data/find-node.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

/** Finds the parts of the object at a path in a JSON or YAML file, when a message needs them. */
export function entryLocator(source: SourceFile, path: DataPath): Locator {
  return (name, item) => {
    const entry = findNode(source.text, path);
    if (!entry) return undefined;
    const part = name === undefined ? Span.START : partOf(entry.text, name, item);
    const span = new Span(part.text, entry.offset + part.offset);
    const { text } = source.linesOf(span);
    return { file: source.path, ...source.placeOf(span), text, length: span.text.length };
  };
}

/** The item if it is written as JavaScript writes it, and else its name. */
function partOf(entry: string, name: string, item: unknown): Span {
  const key = findKey(entry, [name]);
  if (typeof item !== 'string' && typeof item !== 'number') return key;
  const pattern = new RegExp(`(?<![\\w.-])${String(item).replace(/\W/g, '\\$&')}(?![\\w.-])`, 'g');
  pattern.lastIndex = key.end.offset;
  const match = pattern.exec(entry);
  return match ? new Span(match[0], match.index) : key;
}
