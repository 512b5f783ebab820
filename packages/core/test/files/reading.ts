import { join } from 'node:path';
import { isValidRow } from '../../src/engine/constraints/broken-rules.js';
import type { IndexRow } from '../../src/engine/problem/problem.js';
import { readModelFile } from '../../src/files/models/read-model-file.js';
import { readSuiteFile } from '../../src/files/suites/read-suite-file.js';
import { compileModel } from '../../src/model/compile-model.js';
import { type ModelTable, textsOf } from '../../src/model/compiled-model.js';
import { errorOf, folderWith } from '../config/files.js';

type Content = string | Uint8Array;

export const fileWith = (content: Content, name = 'model.txt') => join(folderWith({ [name]: content }), name);

export function readModel(content: Content, options?: Parameters<typeof readModelFile>[1]) {
  const { model, warnings } = readModelFile(fileWith(content), options);
  const compiled = compileModel(model);
  return { ...compiled, model, warnings: [...warnings, ...compiled.warnings].map(withoutFolder) };
}

export function readSuite(
  content: Content,
  options?: Parameters<typeof readSuiteFile>[1],
  name = 'suite.csv',
) {
  return readSuiteFile(fileWith(content, name), options);
}

const withoutFolder = (message: string) => message.replace(/\S*[\\/]p-\w+[\\/]/g, '');

/** The first line of each problem in an error, from its line number on. */
export function problemsIn(error: { message: string }): string[] {
  return [...error.message.matchAll(/^\S+?:(\d+:\d+: .*)$/gm)].map((match) => match[1]);
}

export const modelProblems = (content: Content) => problemsIn(errorOf(() => readModel(content)));

export function rejectionOf(promise: Promise<unknown>): Promise<Error & { code: string }> {
  return promise.then(
    () => Promise.reject(new Error('Nothing was thrown.')),
    (error) => error,
  );
}

/** Each parameter's values, as text. */
export function valuesOf({ parameters }: ModelTable) {
  return parameters.map(({ name, values }) => [name, ...values.map((value) => textsOf(value).join('|'))]);
}

export function spelt({ parameters }: ModelTable, row: IndexRow): string {
  return row
    .map((value, column) => (value < 0 ? '*' : textsOf(parameters[column].values[value])[0]))
    .join(' ');
}

/** Every valid row, by brute force. */
export function validRows(table: ModelTable): string[] {
  const all = table.problem.sizes.reduce<IndexRow[]>(
    (rows, size) => rows.flatMap((row) => Array.from({ length: size }, (_, value) => [...row, value])),
    [[]],
  );
  return all.filter((row) => isValidRow(table.problem, row)).map((row) => spelt(table, row));
}
