import { invalid } from '../../model/markers.js';
import type { Model } from '../../model/model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { isPlainObject, isRecord, mapValues } from '../../support/objects.js';
import type { DataPath } from '../data/find-node.js';
import type { SourceFile } from '../text/source-file.js';
import { rangeAt, withRangesCounted } from './data-ranges.js';

/** Throws unless a file gave a plain object. A copy of any other would lose the fields that it inherits. */
export function checkHoldsModel(data: unknown, path: string): asserts data is Record<string, unknown> {
  if (isPlainObject(data)) return;
  throw new CoverminError(
    'INVALID_FILE',
    `${path} holds no model. It must hold a plain object with parameters, or have one as its default export.`,
  );
}

/** The model that an object in a JavaScript or TypeScript file stands for. `keys` lead to it. */
export function modelInScript(data: object, source: SourceFile, keys: string[]): Model {
  const fields: Record<string, unknown> = { ...data };
  delete fields.$schema;
  if (isRecord(fields.parameters)) {
    fields.parameters = mapValues(fields.parameters, (given, name) =>
      valuesInScript(given, [...keys, 'parameters', name], source),
    );
  }
  source.throwIfProblems();
  return fields as unknown as Model;
}

/** JSON and YAML cannot call `invalid(-1)`, so they write `{ "$invalid": -1 }`. A script may too, and `$range`. */
function valuesInScript(values: unknown, path: DataPath, source: SourceFile): unknown {
  const marked = (item: unknown): unknown => (isMarked(item) ? invalid(item.$invalid) : item);
  if (Array.isArray(values))
    return withRangesCounted(values, path, source, (index) => marked(values[index]), marked);
  const counted = rangeAt(values, path, source);
  if (counted) return counted;
  return isRecord(values) && Object.values(values).some(isMarked) ? mapValues(values, marked) : values;
}

export function isMarked(value: unknown): value is { $invalid: unknown } {
  return isRecord(value) && Object.keys(value).join() === '$invalid';
}
