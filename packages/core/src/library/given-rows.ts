import { brokenRules } from '../engine/constraints/broken-rules.js';
import { Possibilities } from '../engine/coverage/possibilities.js';
import { type Cells, cellsOf, FREE, type IndexRow, type Problem } from '../engine/problem/problem.js';
import { scopeOf } from '../engine/problem/rule.js';
import { type CompiledModel, describeBriefly, MOST_CELLS_SHOWN } from '../model/compiled-model.js';
import { describeBroken } from '../model/describe-broken.js';
import { describeValue } from '../model/describe-value.js';
import { CoverminError } from '../support/covermin-error.js';
import { listProblems } from '../support/wording.js';

/** Throws unless the rows that a library function was given are an array. */
export function checkIsArray(rows: unknown, caller: string): void {
  if (Array.isArray(rows)) return;
  throw new CoverminError(
    'INVALID_MODEL',
    `${caller}: rows must be an array of objects, not ${describeValue(rows)}.`,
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
  const { table } = compiled;
  const broken = row.includes(FREE) ? [] : brokenRules(table.problem, row);
  const cells = cellsOf(row);
  if (broken.length === 0) return `${describeBriefly(table, cells)} ${compiled.explainImpossible(row)}`;
  // Of a row that is too long to show, the cells that the first of the rules reads.
  const shown: Cells =
    cells.length <= MOST_CELLS_SHOWN
      ? cells
      : scopeOf(table.problem.rules[broken[0]]).map((column) => cells[column]);
  return `${describeBriefly(table, shown, cells.length)} breaks ${describeBroken(broken, compiled.describeRule)}`;
}
