import { type ParameterInfo, textsOf } from '../../model/compiled-model.js';
import { INACTIVE_KEY, printable } from '../../model/keys.js';
import { isNumeral } from '../text/numeral.js';

/** The empty string. An empty cell would be a free one. */
export const EMPTY_CELL = '(empty)';

/** Any of the three delimiters, so that a reader has no doubt which is meant; and spaces that it would trim. */
export const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** A spreadsheet runs what starts so, even after spaces. A leading apostrophe makes it text. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** UTF-8 has no lone surrogates, and a NUL would mark the file as binary. */
const UNWRITABLE = /[\0\p{Surrogate}]/u;

/** Text as a cell holds it. Apostrophes in front of what needs one get one too, which makes this reversible. */
export function escapeCell(text: string): string {
  if (text === '') return EMPTY_CELL;
  return needsApostrophe(text) ? `'${text}` : text;
}

export function unescapeCell(cell: string): string {
  if (cell === EMPTY_CELL) return '';
  return cell.startsWith("'") && needsApostrophe(cell.slice(1)) ? cell.slice(1) : cell;
}

function needsApostrophe(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return bare === EMPTY_CELL || bare === INACTIVE_KEY || (FORMULA.test(bare) && !isNumeral(bare));
}

/** Text without the differences of case, spacing and Unicode form that editing brings. */
export function foldText(text: string): string {
  return text.trim().normalize().replace(/\s+/g, ' ').toLowerCase();
}

/** A parameter's name as a header holds it. */
export function cellOfName(name: string): string {
  return escapeCell(UNWRITABLE.test(name) ? printable(name) : name);
}

/** For each value of a parameter, one cell for each of its `textsOf`. No two values share their first. */
export function cellsOfValues({ values }: ParameterInfo): string[][] {
  const inactive = values.find(({ key }) => key === INACTIVE_KEY);
  const inactiveText = inactive && textsOf(inactive)[0];
  return values.map((value) =>
    textsOf(value).map((text) => {
      if (value === inactive) return text;
      if (UNWRITABLE.test(text)) return value.key;
      return text.replace(/^'+/, '') === inactiveText ? `'${text}` : escapeCell(text);
    }),
  );
}
