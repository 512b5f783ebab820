import { type ModelTable, textsOf } from '../../model/compiled-model.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { cellsOfValues, escapeCell } from './cell-spelling.js';
import type { CsvHeader } from './csv-header.js';
import { type CsvRecord, filledWidth } from './csv-records.js';
import { columnFinder } from './match-columns.js';

const NEEDS_QUOTES = /[",;]/;

/**
 * The records of a file that PICT wrote, with each cell as covermin's TSV would hold it. PICT escapes nothing, so its
 * `""` is a value of two quotes, and not an empty cell. Gives nothing unless more cells fit the model that way.
 */
export function pictRecords(
  source: SourceFile,
  { parameters }: ModelTable,
  partial: boolean,
): { header: CsvHeader; records: CsvRecord[] } | undefined {
  const escaped = parameters.map((parameter) => {
    const cells = cellsOfValues(parameter).flat();
    const entries = parameter.values.flatMap(textsOf).map((text, at) => [text, cells[at]] as const);
    return new Map(entries.reverse());
  });
  const pairs = escaped.flatMap((cells) => [...cells]);
  const differs = pairs.some(([text, cell]) => text !== cell || NEEDS_QUOTES.test(text));
  if (!differs || pairs.some(([text]) => /[\t\r\n]/.test(text))) return undefined;

  const mayBeBlank = escaped.every((cells) => cells.has(''));
  const [first, ...lines] = [...source.text.matchAll(/[^\r\n]+/g)]
    .map(({ 0: text, index }) => ({
      span: new Span(text, index),
      cells: text.split('\t').map((cell) => cell.trim()),
    }))
    .filter((line) => filledWidth(line) > 0 || (mayBeBlank && !partial && line.cells.length > 1));
  const columns = first?.cells.map(columnFinder(parameters)) ?? [];
  const asTsv = (cell: string): string =>
    NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const written = escaped.map((cells) => new Set([...cells.values()].map(asTsv)));

  let lead = 0;
  const records = lines.map(({ span, cells }) => ({
    span,
    cells: cells.map((cell, place) => {
      const column = columns[place];
      if (column === undefined || (cell === '' && partial)) return cell;
      lead += Number(escaped[column].has(cell)) - Number(written[column].has(cell));
      return escaped[column].get(cell) ?? cell;
    }),
  }));
  if (lead <= 0) return undefined;
  return {
    header: { span: first.span, cells: first.cells.map((name) => name && escapeCell(name)), delimiter: '\t' },
    records,
  };
}
