import type { ParameterInfo } from '../../model/compiled-model.js';
import { LIMITS } from '../../support/limits.js';
import { closest, suggest } from '../../support/suggest.js';
import { formatNumber } from '../../support/wording.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, type Span } from '../text/span.js';
import { cellOfName, foldText, unescapeCell } from './cell-spelling.js';

/** Room for every parameter, and as many other columns. */
const MOST_COLUMNS = 2 * LIMITS.parameters;
/** The hunt for misspellings ends after this many names compared. A suite that needs more is of another model. */
const MOST_COMPARED = 2e6;

/** Finds the parameter that a column's name stands for, in any case if that leaves no doubt. */
export function columnFinder(parameters: ParameterInfo[]): (name: string) => number | undefined {
  const exact = new Map(parameters.map(({ name }, column) => [name, column]));
  const loose = new Map<string, number | undefined>();
  for (const [name, column] of exact) {
    const folded = foldText(unescapeCell(cellOfName(name)));
    loose.set(folded, loose.has(folded) ? undefined : column);
  }
  return (name) => exact.get(name) ?? loose.get(foldText(name));
}

/**
 * The parameter of each of a file's columns. Others, such as an id or a note, are left out with a warning,
 * unless they look like a misspelling: its cells would be lost.
 */
export function matchColumns(
  source: SourceFile,
  names: { name: string; span: Span | (() => Span) }[],
  parameters: ParameterInfo[],
): (number | undefined)[] {
  if (names.length > MOST_COLUMNS) {
    const message = `This column is over the limit of ${formatNumber(MOST_COLUMNS)}. Remove those that are no parameters.`;
    source.fail(names[MOST_COLUMNS].span, message, 'LIMIT');
  }
  const find = columnFinder(parameters);
  const columns = names.map(({ name }) => find(name));
  const present = new Set(columns);
  const absent = parameters.filter((_, column) => !present.has(column)).map(({ name }) => name);
  const seen = new Set<number>();
  let compared = 0;
  const isMisspelt = (name: string): boolean =>
    (compared += absent.length) <= MOST_COMPARED && closest(name, absent) !== undefined;

  for (const [place, { name, span }] of names.entries()) {
    const column = columns[place];
    if (column !== undefined) {
      if (seen.has(column))
        source.report(span, `${quoted(parameters[column].name)} has two columns. Remove one.`);
      seen.add(column);
    } else if (name !== '' && isMisspelt(name)) {
      source.report(span, () => `The model has no parameter ${quoted(name)}. ${suggest(name, absent)}`);
    } else if (name !== '') {
      source.warn(span, `The model has no parameter ${quoted(name)}, so this column is left out.`);
    }
  }
  return columns;
}
