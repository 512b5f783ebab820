import { showValue } from '../config/check-options.js';
import { brokenRules } from '../engine/constraints/broken-rules.js';
import { Possibilities } from '../engine/coverage/possibilities.js';
import { FREE, type IndexRow, type Problem } from '../engine/problem/problem.js';
import { type CompiledModel, cellsOf, describeCells } from '../model/compiled-model.js';
import { CoverminError } from '../support/covermin-error.js';
import { listSome, listProblems } from '../support/wording.js';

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

/** The indexes of the rows, whole or partial, that no valid row agrees with. */
export function impossibleRows(problem: Problem, rows: IndexRow[]): number[] {
  const possibilities = new Possibilities(problem);
  return rows.flatMap((row, index) => (possibilities.canComplete(row) ? [] : [index]));
}

/** The row, and the rules that it breaks. Only a partial row needs the solver for that, which is far slower. */
export function describeImpossibleRow(compiled: CompiledModel, row: IndexRow): string {
  const broken = row.includes(FREE) ? [] : brokenRules(compiled.table.problem, row);
  const rules = [...new Set(broken.map((index) => compiled.describeRule(index)))];
  const reason = rules.length > 0 ? `breaks ${listSome(rules, ' and ')}` : compiled.explainImpossible(row);
  return `${describeCells(compiled.table, cellsOf(row))} ${reason}`;
}
