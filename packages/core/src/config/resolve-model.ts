import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ModelFile, FileOptions } from '../files/models/model-format.js';
import { modelInFile } from '../files/models/object-model.js';
import { readModelFile } from '../files/models/read-model-file.js';
import { isShape, parseShape } from '../files/models/shape.js';
import { readTextFile } from '../files/text/decode-text.js';
import { STANDARD_INPUT } from '../files/text/read-bytes.js';
import { SourceFile } from '../files/text/source-file.js';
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
  /** May it be a shape such as `3^4`, or `-` for standard input, as on the command line? Default true. */
  shapes?: boolean;
}

/** The model that a string stands for: a name in the config, or else a file, or else a shape. */
export function resolveModel(source: string, context: ModelContext): ResolvedModel {
  const { from, config, shapes = true } = context;
  if (config.models.has(source)) return { ...namedModel(source, context), kind: 'name', name: source };
  if (shapes && source === STANDARD_INPUT) {
    return {
      ...readModelFile(source, context),
      files: [],
      kind: 'file',
      name: 'standard input',
      folder: from,
    };
  }
  const path = resolve(from, source);
  const exists = source !== '' && existsSync(path);
  if (!exists && shapes && isShape(source)) {
    return { model: parseShape(source), files: [], warnings: [], kind: 'shape', name: source, folder: from };
  }
  if (!exists && !/[./\\]/.test(source)) throw unknownName(source, context);
  return {
    ...readShown(path, context),
    kind: 'file',
    name: source,
    folder: dirname(path),
  };
}

/** The file that a name or path leads to, whether or not it can be read. A model inside the config has none. */
export function pathsOfModel(source: string, { from, config }: ModelContext): string[] {
  const entry = config.models.get(source);
  if (entry === undefined) return [resolve(from, source)];
  if (typeof entry === 'string') return [resolve(config.folder, entry)];
  return 'file' in entry ? [resolve(config.folder, entry.file)] : [];
}

/** Where the paths among the options of such a model start from. */
export function folderOfModel(source: string, context: ModelContext): string {
  const [path] = pathsOfModel(source, context);
  return path === undefined ? context.config.folder : dirname(path);
}

function namedModel(name: string, context: ModelContext): ModelFile & { folder: string } {
  const { config } = context;
  const entry = config.models.get(name)!;
  if (typeof entry !== 'string' && !('file' in entry)) {
    const source = new SourceFile(shownPath(config.path!), readTextFile(config.path!));
    return {
      ...modelInFile(entry, source, ['models', name], context),
      files: config.files,
      folder: config.folder,
    };
  }
  const given: ModelFileEntry = typeof entry === 'string' ? { file: entry } : entry;
  const path = resolve(config.folder, given.file);
  const { model, files, warnings } = readShown(path, {
    encoding: context.encoding ?? given.encoding,
    caseSensitive: context.caseSensitive ?? given.caseSensitive,
    numerals: context.numerals ?? given.numerals,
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
  const shown = shownPath(absolutePath) || '.';
  const path = shown === STANDARD_INPUT ? `./${shown}` : shown;
  const read = readModelFile(path, options);
  return { ...read, files: read.files.map((file) => resolve(file)) };
}

function unknownName(name: string, { config, from }: ModelContext): CoverminError {
  const names = [...config.models.keys()];
  // cmd.exe knows no single quotes, and drops a ^ outside double ones.
  const advice = /^'?\d+'?$/.test(name)
    ? 'For a shape, use double quotes, as in "3^4".'
    : names.length > 0
      ? suggest(name, names)
      : `Give the path of a model file, or add it to models in ${config.path ?? 'a covermin config'}.`;
  return new CoverminError(
    'INVALID_CONFIG',
    `"${name}" is neither a model in ${config.path ?? 'a config'} nor a file in ${from}. ${advice}`,
  );
}
