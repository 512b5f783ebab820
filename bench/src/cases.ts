import { readdirSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { readModelFile } from '../../packages/core/src/files/models/read-model-file.js';
import { isShape, parseShape } from '../../packages/core/src/files/models/shape.js';
import { compileModel } from '../../packages/core/src/model/compile-model.js';
import type { ModelTable } from '../../packages/core/src/model/compiled-model.js';

export interface Case {
  name: string;
  /** A shape or a path, as the command line takes it. */
  source: string;
  table: ModelTable;
}

/** The models among shapes, PICT, ACTS, CASA and DIMACS files, and folders of them. */
export function readCases(sources: string[], strength: number): Case[] {
  const inFolder = (folder: string): string[] =>
    readdirSync(folder)
      .filter((file) => ['.model', '.pict', '.txt', '.cnf', '.dimacs'].includes(extname(file)))
      .map((file) => join(folder, file));
  return sources
    .flatMap((source) => (!isShape(source) && statSync(source).isDirectory() ? inFolder(source) : source))
    .map((source) => {
      const model = isShape(source) ? parseShape(source) : readModelFile(source).model;
      return {
        name: basename(source, extname(source)),
        source,
        table: compileModel(model, { strength }).table,
      };
    });
}
