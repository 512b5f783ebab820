import { smallestConflict } from '../engine/constraints/smallest-conflict.js';
import { cellsOf, type IndexRow, type Problem } from '../engine/problem/problem.js';
import { conjoin } from '../engine/problem/rule.js';
import { CoverminError } from '../support/covermin-error.js';
import { formatNumber } from '../support/wording.js';
import { type ModelTable, describeCells } from './compiled-model.js';
import type { Condition } from './condition-compiler.js';
import { bulleted, subjectOf } from './model-problems.js';
import { narrowConflict } from './narrow-conflict.js';

/** Among more conditions than this, the hunt for a smallest conflict could take hours. */
const MOST_FOR_SMALLEST = 200;

/** The error for a model that allows no row. */
export function unsatisfiable(
  name: string | undefined,
  problem: Problem,
  conditions: Condition[],
): CoverminError {
  const { conflict, isWhole } = conflictOf(problem, conditions);
  const note =
    problem.invalidValues.filter((values) => values.length > 0).length > 1
      ? ' (A row holds at most one invalid value.)'
      : '';
  if (conflict.length === 0 && !isWhole) {
    const advice = `Which of its ${formatNumber(conditions.length)} constraints conflict is too hard to tell; look at those that changed last.`;
    return new CoverminError('UNSATISFIABLE', `${subjectOf(name)} allows no row.${note} ${advice}`);
  }
  const cause = !isWhole
    ? 'Many constraints conflict, and these are the last of them; loosen or remove one'
    : conflict.length === 1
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
  const { conflict, isWhole } = conflictOf(table.problem, conditions, row);
  if (!isWhole)
    return `cannot satisfy the constraints${conflict.length > 0 ? `, among them ${conflict.join(' and ')}` : ''}`;
  if (conflict.length === 1) return `breaks ${conflict[0]}`;
  return `cannot satisfy ${conflict.length === 2 ? 'both' : 'all of'} ${conflict.join(' and ')}`;
}

/** Each condition counts as one rule here, so that none of those named can be left out. */
function conflictOf(
  problem: Problem,
  conditions: Condition[],
  row?: IndexRow,
): { conflict: string[]; isWhole: boolean } {
  const rules = conditions.map((condition) => conjoin(condition.rules));
  const found =
    rules.length > MOST_FOR_SMALLEST
      ? narrowConflict({ ...problem, rules }, row)
      : { rules: smallestConflict({ ...problem, rules }, row), isWhole: true };
  return { conflict: found.rules.map((index) => conditions[index].describe()), isWhole: found.isWhole };
}
