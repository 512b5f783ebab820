import { smallestConflict } from '../engine/constraints/smallest-conflict.js';
import type { IndexRow, Problem } from '../engine/problem/problem.js';
import { conjoin } from '../engine/problem/rule.js';
import { CoverminError } from '../support/covermin-error.js';
import { type ModelTable, cellsOf, describeCells } from './compiled-model.js';
import type { Condition } from './condition-compiler.js';
import { bulleted, subjectOf } from './model-problems.js';

/** The error for a model that allows no row. */
export function unsatisfiable(
  name: string | undefined,
  problem: Problem,
  conditions: Condition[],
): CoverminError {
  const conflict = conflictOf(problem, conditions);
  const note =
    problem.invalidValues.filter((values) => values.length > 0).length > 1
      ? ' (A row holds at most one invalid value.)'
      : '';
  const cause =
    conflict.length === 1
      ? 'Nothing passes this constraint; loosen or remove it'
      : 'These constraints conflict; loosen or remove one';
  return new CoverminError(
    'UNSATISFIABLE',
    bulleted(`${subjectOf(name)} allows no row.${note} ${cause}:`, conflict),
  );
}

/** Why no valid row holds these cells, as the end of a sentence about them. */
export function explainImpossible(table: ModelTable, conditions: Condition[], row: IndexRow): string {
  const invalid = cellsOf(row).filter(([column, value]) =>
    table.problem.invalidValues[column].includes(value),
  );
  if (invalid.length > 1) return `holds more than one invalid value (${describeCells(table, invalid)})`;
  const conflict = conflictOf(table.problem, conditions, row);
  if (conflict.length === 1) return `breaks ${conflict[0]}`;
  return `cannot satisfy ${conflict.length === 2 ? 'both' : 'all of'} ${conflict.join(' and ')}`;
}

/** Each condition counts as one rule here, so that none of those named can be left out. */
function conflictOf(problem: Problem, conditions: Condition[], row?: IndexRow): string[] {
  const rules = conditions.map((condition) => conjoin(condition.rules));
  return smallestConflict({ ...problem, rules }, row).map((index) => conditions[index].describe());
}
