import type { IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';
import type { Span } from '../text/span.js';
import { unescapeCell } from './cell-spelling.js';
import type { CsvHeader } from './csv-header.js';
import { cellSpans, type CsvRecord } from './csv-records.js';

/** Turns records into rows, with or without a model. */
export interface RowReader {
  read(record: CsvRecord): IndexRow;
  /** Would it read as a row? Only a model can tell. */
  fits?(record: CsvRecord): boolean;
  /** Is a record that starts with `#` a comment, and not a row? */
  isComment(record: CsvRecord): boolean;
  finish(rows: IndexRow[]): ModelTable;
}

export function namesOf(header: CsvHeader): { name: string; span: Span }[] {
  const spans = cellSpans(header.span, header.delimiter);
  return header.cells.map((cell, place) => ({
    name: unescapeCell(cell),
    span: spans[place] ?? header.span.end,
  }));
}

export function spanOfCell(record: CsvRecord, { delimiter }: CsvHeader, place: number): Span {
  return cellSpans(record.span, delimiter)[place] ?? record.span.end;
}
