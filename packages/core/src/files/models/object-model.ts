import { invalid } from '../../model/markers.js';
import type { Model } from '../../model/model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { mapValues, isPlainObject, isRecord } from '../../support/objects.js';
import { readStructuredFile } from '../read-structured-file.js';
import type { SourceFile } from '../text/source-file.js';
import { annotateModel } from './annotate-model.js';
import type { ModelFile, FileOptions } from './model-format.js';

/** Reads a model that is an object: the data of a JSON or YAML file, or what a module exports. */
export function readObjectModel({ path }: SourceFile, { encoding }: FileOptions): ModelFile {
  const { data, files } = readStructuredFile(path, encoding);
  // A copy of any other object would lose the fields that it inherits.
  if (!isPlainObject(data)) {
    throw new CoverminError(
      'INVALID_FILE',
      `${path} holds no model. It must hold a plain object with parameters, or have one as its default export.`,
    );
  }
  return annotateModel({ model: modelFromData(data), files, warnings: [] }, path, [], encoding);
}

/** JSON and YAML cannot call `invalid(-1)`, so they write `{ "$invalid": -1 }`. They may also name a `$schema`. */
export function modelFromData(data: object): Model {
  const model: Record<string, unknown> = { ...data };
  delete model.$schema;
  if (isRecord(model.parameters)) {
    model.parameters = mapValues(model.parameters, (values) => {
      if (Array.isArray(values)) return values.map(valueFromData);
      const marked = isRecord(values) && Object.values(values).some(isMarked);
      return marked ? mapValues(values, valueFromData) : values;
    });
  }
  return model as unknown as Model;
}

function isMarked(value: unknown): value is { $invalid: unknown } {
  return isRecord(value) && Object.keys(value).join() === '$invalid';
}

function valueFromData(value: unknown): unknown {
  return isMarked(value) ? invalid(value.$invalid) : value;
}
