import { readBoundaries, readRange } from '../../model/ranges.js';
import { LIMITS } from '../../support/limits.js';
import { isPlainObject } from '../../support/objects.js';
import { formatNumber } from '../../support/wording.js';
import { findKey } from '../data/find-key.js';
import { findNode, type DataPath } from '../data/find-node.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

const READERS = { $range: readRange, $boundaries: readBoundaries };
const FIELDS = ['$range', '$boundaries'] as const;

/**
 * JSON and YAML cannot call `range(1, 10)`, so they write `{ "$range": [1, 10] }`, and likewise `$boundaries`.
 * Gives the values of such an object, and `undefined` for anything else. `path` leads to it in the file.
 */
export function rangeAt(given: unknown, path: DataPath, source: SourceFile): unknown[] | undefined {
  if (!isPlainObject(given)) return undefined;
  const field = FIELDS.find((name) => Object.hasOwn(given, name));
  if (field === undefined) return undefined;
  const place = (): Span => placeOf(field, path, source);
  const ends = given[field];
  if (!Array.isArray(ends) || Object.keys(given).length > 1) {
    const example = field === '$range' ? '[1, 10] }, or with a step { "$range": [0, 1, 0.25] }' : '[1, 99] }';
    source.report(
      place,
      `${field} takes a list, and no other field beside it. Write { "${field}": ${example}.`,
    );
    return [];
  }
  const result = READERS[field](ends);
  if (Array.isArray(result)) return result;
  const message = `This ${field} ${result.message}`;
  if (result.code) source.fail(place, message, result.code);
  source.report(place, message);
  return [];
}

/** A list with each range in it counted out. `readItem` gives the other items, and `readCounted` a range's values. */
export function withRangesCounted<Item>(
  list: unknown[],
  path: DataPath,
  source: SourceFile,
  readItem: (index: number) => Item,
  readCounted: (value: unknown) => Item,
): Item[] {
  let counted = 0;
  return Array.from(list).flatMap((item, index) => {
    const values = rangeAt(item, [...path, index], source);
    if (!values) return [readItem(index)];
    if ((counted += values.length) <= LIMITS.values) return values.map(readCounted);
    return source.fail(
      placeOf(Object.keys(item as object)[0], [...path, index], source),
      `The ranges of this list have more than ${formatNumber(LIMITS.values)} values, which is the limit. Take larger steps, or only the boundaries.`,
      'LIMIT',
    );
  });
}

function placeOf(field: string, path: DataPath, { text }: SourceFile): Span {
  const node = findNode(text, path);
  if (node) return findKey(text, [field], new Span('', node.offset));
  return findKey(text, [...path.filter((key) => typeof key === 'string'), field]);
}
