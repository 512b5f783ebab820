import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { annotateModel } from '../files/models/annotate-model.js';
import type { ModelFile, FileOptions } from '../files/models/model-format.js';
import { modelFromData } from '../files/models/object-model.js';
import { readModelFile } from '../files/models/read-model-file.js';
import { isShape, parseShape } from '../files/models/shape.js';
import { CoverminError } from '../support/covermin-error.js';
import { shownPath } from '../support/node/command-text.js';
import { suggest } from '../support/suggest.js';
import type { ModelFileEntry } from './config.js';
import type { LoadedConfig } from './load-config.js';
import { anchored } from './resolve-options.js';

export interface ResolvedModel extends ModelFile {
  kind: 'name' | 'file' | 'shape';
  /** The name, path or shape, as the user wrote it. */
  name: string;
  /** Where the paths among its options start from. */
  folder: string;
}

export interface ModelContext extends FileOptions {
  /** The folder that a path starts from. */
  from: string;
  config: LoadedConfig;
  /** May it be a shape such as `3^4`? Default true. */
  shapes?: boolean;
}

/** The model that a string stands for: a name in the config, or else a file, or else a shape. */
export function resolveModel(source: string, context: ModelContext): ResolvedModel {
  const { from, config, shapes = true, encoding, caseSensitive } = context;
  if (config.models.has(source)) return { ...namedModel(source, context), kind: 'name', name: source };
  const path = resolve(from, source);
  const exists = source !== '' && existsSync(path);
  if (!exists && shapes && isShape(source)) {
    return { model: parseShape(source), files: [], warnings: [], kind: 'shape', name: source, folder: from };
  }
  if (!exists && !/[./\\]/.test(source)) throw unknownName(source, context);
  return {
    ...readShown(path, { encoding, caseSensitive }),
    kind: 'file',
    name: source,
    folder: dirname(path),
  };
}

function namedModel(name: string, context: ModelContext): ModelFile & { folder: string } {
  const { config } = context;
  const entry = config.models.get(name)!;
  if (typeof entry !== 'string' && !('file' in entry)) {
    const read = { model: modelFromData(entry), files: config.files, warnings: [] };
    return { ...annotateModel(read, shownPath(config.path!), ['models', name]), folder: config.folder };
  }
  const given: ModelFileEntry = typeof entry === 'string' ? { file: entry } : entry;
  const path = resolve(config.folder, given.file);
  const { model, files, warnings } = readShown(path, {
    encoding: context.encoding ?? given.encoding,
    caseSensitive: context.caseSensitive ?? given.caseSensitive,
  });
  return {
    model: { ...model, ...anchored(given, config.folder) },
    files: [...config.files, ...files],
    warnings,
    folder: dirname(path),
  };
}

/** Reads by the path from the working folder, as that is what messages and reports will show. */
function readShown(absolutePath: string, options: FileOptions): ModelFile {
  const path = shownPath(absolutePath) || '.';
  const read = readModelFile(path, options);
  return { ...read, files: read.files.map((file) => resolve(file)) };
}

function unknownName(name: string, { config, from }: ModelContext): CoverminError {
  const names = [...config.models.keys()];
  const advice =
    names.length > 0
      ? suggest(name, names)
      : `Give the path of a model file, or add it to models in ${config.path ?? 'a covermin config'}.`;
  return new CoverminError(
    'INVALID_CONFIG',
    `"${name}" is neither a model in ${config.path ?? 'a config'} nor a file in ${from}. ${advice}`,
  );
}
