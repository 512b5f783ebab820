import type { ImpossibleCombination } from '../engine/coverage/impossible-combinations.js';
import type { Solution } from '../engine/task.js';
import { formatNumber, plural } from '../support/wording.js';
import { type ModelTable, describeCells } from './compiled-model.js';

const MOST_LISTED = 10;

/**
 * What the constraints rule out and their author may not expect: values that no row holds, and combinations that no
 * single constraint forbids. A combination that one constraint forbids is what that constraint is for.
 */
export function impossibleWarnings(
  table: ModelTable,
  { rows, impossible, moreImpossible }: Pick<Solution, 'rows' | 'impossible' | 'moreImpossible'>,
): string[] {
  const list = (items: ImpossibleCombination[]): string => {
    const shown = items.slice(0, MOST_LISTED).map(({ cells }) => describeCells(table, cells));
    const rest = items.length - shown.length;
    return shown.join('; ') + (rest > 0 ? `; and ${formatNumber(rest)} more` : '');
  };
  // What stands only beside an invalid value, as an expected error may, is in the suite all the same.
  const absent = impossible.filter(
    ({ cells }) => !rows.some((row) => cells.every(([column, value]) => row[column] === value)),
  );
  const values = absent.filter(({ cells }) => cells.length === 1);
  const inferred = absent.filter(({ cells, inferred }) => cells.length > 1 && inferred);
  const atLeast = moreImpossible ? 'at least ' : '';
  const warnings: string[] = [];
  if (values.length > 0) {
    warnings.push(
      `The constraints make ${atLeast}${plural(values.length, 'value')} impossible, so no row holds ${values.length === 1 ? 'it' : 'them'}: ${list(values)}.`,
    );
  }
  if (inferred.length > 0) {
    warnings.push(
      `Taken together, the constraints rule out ${atLeast}${plural(inferred.length, 'combination')} that none of them forbids alone: ${list(inferred)}.`,
    );
  }
  return warnings;
}
