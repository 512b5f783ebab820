import type { Model } from '../../model/model.js';
import { mapValues, isRecord } from '../../support/objects.js';
import { MODULE_FILE } from '../modules/module-loader.js';
import { readStructuredFile } from '../read-structured-file.js';
import type { SourceFile } from '../text/source-file.js';
import { DataValues } from './data-values.js';
import { withLocatedExpressions } from './locate-expressions.js';
import type { ModelFile, FileOptions } from './model-format.js';
import { checkHoldsModel, modelInScript } from './script-model.js';

/** Reads a model that is an object: the data of a JSON or YAML file, or what a module exports. */
export function readObjectModel(source: SourceFile, options: FileOptions): ModelFile {
  const { path } = source;
  const { data, files } = readStructuredFile(path, options.encoding);
  checkHoldsModel(data, path);
  return { ...modelInFile(data, source, [], options), files };
}

/** The model that an object in a file stands for. `keys` lead to it. JSON and YAML may also name a `$schema`. */
export function modelInFile(
  data: object,
  source: SourceFile,
  keys: string[],
  { numerals }: FileOptions,
): Omit<ModelFile, 'files'> {
  if (MODULE_FILE.test(source.path)) return { model: modelInScript(data, source, keys), warnings: [] };

  const fields: Record<string, unknown> = { ...data };
  delete fields.$schema;
  const { parameters, include, exclude } = fields;
  const values = new DataValues(source, keys, numerals);
  if (isRecord(parameters))
    fields.parameters = mapValues(parameters, (given, name) => values.ofParameter(name, given));
  if (Array.isArray(include)) fields.include = include.map((row) => values.ofRow(row));
  if (Array.isArray(exclude))
    fields.exclude = exclude.map((entry, index) => values.ofExclusion(entry, index));
  const model = withLocatedExpressions(fields as unknown as Model, source, keys);
  source.throwIfProblems();
  return { model, warnings: source.warnings };
}
