import type { FileOptions } from '../../config/config.js';
import { invalid } from '../../model/markers.js';
import type { Model } from '../../model/model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { isPlainObject, isRecord } from '../../support/objects.js';
import { isStructuredFile, readStructuredFile } from '../read-structured-file.js';
import { readModelFile } from './read-model-file.js';

export interface ReadModel {
  /** Not checked yet. */
  model: Model;
  /** Every file that was read for it. */
  files: string[];
  warnings: string[];
}

/** Reads a model file of any format. */
export function readModel(path: string, options: FileOptions = {}): ReadModel {
  if (!isStructuredFile(path)) return readModelFile(path, options);
  const { data, files } = readStructuredFile(path, options.encoding);
  // A copy of any other object would lose the fields that it inherits.
  if (!isPlainObject(data)) {
    throw new CoverminError(
      'INVALID_FILE',
      `${path} holds no model. It must hold a plain object with parameters, or have one as its default export.`,
    );
  }
  return { model: modelFromData(data), files, warnings: [] };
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

export function mapValues(
  record: object,
  change: (value: unknown, key: string) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}
