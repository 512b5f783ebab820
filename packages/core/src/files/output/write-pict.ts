import type { IndexRow } from '../../engine/problem/problem.js';
import { type ModelTable, textsOf } from '../../model/compiled-model.js';
import { CoverminError } from '../../support/covermin-error.js';
import { quoted } from '../text/span.js';
import { spellRows } from './spell-rows.js';

const UNWRITABLE = /[\t\r\n\0\p{Surrogate}]|^\s|\s$/u;

/** Text between tabs with nothing escaped, as PICT writes it and the programs that read PICT expect. */
export function writePict({ parameters }: ModelTable, rows: IndexRow[]): string {
  const spellings = parameters.map(({ values }) => values.map(textsOf));
  for (const [column, { name }] of parameters.entries()) {
    const firsts = spellings[column].map(([first]) => first);
    const unwritable = [name, ...spellings[column].flat()].find((text) => UNWRITABLE.test(text));
    const repeated = firsts.find((text, value) => firsts.indexOf(text) !== value);
    if (unwritable === undefined && repeated === undefined) continue;
    const why =
      unwritable === undefined
        ? 'stands for two values'
        : 'has a tab, a line break, an outer space or an unprintable character';
    throw new CoverminError(
      'INVALID_CONFIG',
      `PICT's format cannot hold ${quoted(name)}: ${quoted(unwritable ?? repeated!)} ${why}. Use --format tsv, which escapes it.`,
    );
  }
  const line = (cells: string[]): string => `${cells.join('\t')}\n`;
  return (
    line(parameters.map(({ name }) => name)) +
    spellRows(parameters, rows, spellings, { free: () => '', line }).join('')
  );
}
