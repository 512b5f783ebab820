import { showValue } from '../config/check-options.js';
import type { IndexRow } from '../engine/problem/problem.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { CoverminError } from '../support/covermin-error.js';
import { listProblems } from './list-problems.js';

/** Throws unless the rows that a library function was given are an array. */
export function checkIsArray(rows: unknown, caller: string): void {
  if (Array.isArray(rows)) return;
  throw new CoverminError(
    'INVALID_MODEL',
    `${caller}: rows must be an array of objects, not ${showValue(rows)}.`,
  );
}

/** A user's row objects as value indexes, or one error for all that the model does not know. */
export function indexRows(compiled: CompiledModel, rows: readonly unknown[], caller: string): IndexRow[] {
  checkIsArray(rows, caller);
  const read = Array.from(rows, (row) => compiled.indexesOf(row));
  const problems = read.flatMap((each, index) => each.problems.map((problem) => `rows[${index}] ${problem}`));
  if (problems.length > 0) {
    throw new CoverminError(
      'INVALID_MODEL',
      listProblems(`${caller}: the rows do not fit the model.`, problems),
    );
  }
  return read.map(({ row }) => row);
}
