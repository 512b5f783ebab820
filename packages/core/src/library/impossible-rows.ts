import { brokenRules, isValidRow } from '../engine/constraints/broken-rules.js';
import { Solver } from '../engine/constraints/solver.js';
import { FREE, type IndexRow, type Problem } from '../engine/problem/problem.js';
import type { CompiledModel } from '../model/compiled-model.js';
import { cellsOf, describeCells } from '../model/describe-cells.js';
import { listSome } from '../support/list-some.js';

/** The indexes of the rows, whole or partial, that no valid row agrees with. */
export function impossibleRows(problem: Problem, rows: IndexRow[]): number[] {
  let solver: Solver | undefined;
  const isPossible = (row: IndexRow): boolean =>
    row.includes(FREE)
      ? (solver ??= new Solver(problem)).complete(row) !== undefined
      : isValidRow(problem, row);
  return rows.flatMap((row, index) => (isPossible(row) ? [] : [index]));
}

/** The row, and the rules that it breaks. Only a partial row needs the solver for that, which is far slower. */
export function describeImpossibleRow(compiled: CompiledModel, row: IndexRow): string {
  const broken = row.includes(FREE) ? [] : brokenRules(compiled.table.problem, row);
  const rules = [...new Set(broken.map((index) => compiled.describeRule(index)))];
  const reason = rules.length > 0 ? `breaks ${listSome(rules, ' and ')}` : compiled.explainImpossible(row);
  return `${describeCells(compiled.table, cellsOf(row))} ${reason}`;
}
