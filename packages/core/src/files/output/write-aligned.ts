import type { IndexRow } from '../../engine/problem/problem.js';
import { type ModelTable, type ParameterInfo, textsOf } from '../../model/compiled-model.js';
import { INACTIVE_KEY, keyOf, printable } from '../../model/keys.js';
import { displayWidth } from '../../support/display-width.js';
import { EMPTY_CELL } from '../suites/cell-spelling.js';
import { spellRows } from './spell-rows.js';

interface Style {
  escape(text: string): string;
  leastWidth: number;
  line(cells: string[]): string;
}

const TERMINAL: Style = {
  escape: (text) => text,
  leastWidth: 1,
  line: (cells) => `${cells.join('  ').trimEnd()}\n`,
};

const MARKDOWN: Style = {
  // An underscore inside a word has no meaning in Markdown, and names are full of them.
  escape: (text) => text.replace(/[\\`*[\]<>|~&$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&'),
  leastWidth: 3,
  line: (cells) => `| ${cells.join(' | ')} |\n`,
};

/** A table for people to read, in a terminal or as Markdown. */
export function writeAligned(
  { parameters }: ModelTable,
  rows: IndexRow[],
  format: 'table' | 'markdown',
): string {
  const { escape, leastWidth, line } = format === 'table' ? TERMINAL : MARKDOWN;
  const names = parameters.map(({ name }) => escape(printable(name)));
  const texts = parameters.map((parameter) => visibleTexts(parameter).map((aliases) => aliases.map(escape)));
  const widths = names.map((name, column) =>
    texts[column]
      .flat()
      .reduce((most, text) => Math.max(most, displayWidth(text)), Math.max(leastWidth, displayWidth(name))),
  );
  const pad = (text: string, column: number): string =>
    text + ' '.repeat(widths[column] - displayWidth(text));
  const spellings = texts.map((values, column) =>
    values.map((aliases) => aliases.map((text) => pad(text, column))),
  );
  return [
    line(names.map(pad)),
    line(widths.map((width) => '-'.repeat(width))),
    ...spellRows(parameters, rows, spellings, { free: (column) => pad('*', column), line }),
  ].join('');
}

/** Text that would be invisible, or taken for a marker, is shown in quotes. */
function visibleTexts({ values }: ParameterInfo): string[][] {
  return values.map((value) =>
    textsOf(value).map((text) => {
      if (value.key === INACTIVE_KEY) return text;
      if (text === '') return EMPTY_CELL;
      if (text === EMPTY_CELL) return `'${text}'`;
      return text === INACTIVE_KEY || text.trim() !== text || printable(text) !== text ? keyOf(text) : text;
    }),
  );
}
