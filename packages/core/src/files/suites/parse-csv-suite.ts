import { FREE, type IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable, ValueInfo } from '../../model/compiled-model.js';
import { INACTIVE_KEY, keyOf } from '../../model/keys.js';
import { listSome } from '../../support/wording.js';
import { booleanOf, isNumeral } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, type Span } from '../text/span.js';
import { CellReader } from './cell-reader.js';
import { EMPTY_CELL, unescapeCell } from './cell-spelling.js';
import { findHeader, type CsvHeader } from './csv-header.js';
import { cellSpans, csvRecords, type CsvRecord } from './csv-records.js';
import { matchColumns } from './match-columns.js';
import type { SuiteOptions, SuiteRows } from './suite-file.js';
import { TableInference } from './table-inference.js';

/** Turns records into rows, with or without a model. */
interface RowReader {
  read(record: CsvRecord): IndexRow;
  /** Would it read as a row? Only a model can tell. */
  fits?(record: CsvRecord): boolean;
  finish(rows: IndexRow[]): ModelTable;
}

/** Reads a suite with commas, semicolons or tabs. */
export async function parseCsvSuite(
  source: SourceFile,
  { table, partial = false }: SuiteOptions,
): Promise<SuiteRows> {
  const header = await findHeader(source, table);
  const reader = table ? modelReader(source, header, table, partial) : inferringReader(source, header);
  source.throwIfProblems();

  const width = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const rows: IndexRow[] = [];
  const lines: number[] = [];
  for await (const batch of csvRecords(source, header.delimiter)) {
    for (const record of batch) {
      if (record.span.offset < header.span.offset && reader.fits?.(record)) {
        source.report(
          record.span,
          'This row stands above the header, as after a sort. Move the header to the top.',
        );
      }
      if (record.span.offset <= header.span.offset) continue;
      if (record.cells.length > width && record.cells.findLastIndex((cell) => cell !== '') >= width) {
        const message = `This row has more cells than the header's ${width}. Put quotes around a cell that holds the delimiter.`;
        source.report(spanOfCell(record, header, width), message);
        continue;
      }
      rows.push(reader.read(record));
      lines.push(source.placeOf(record.span).line);
    }
  }
  const finished = reader.finish(rows);
  source.throwIfProblems();
  return { table: finished, rows, lines, format: header.delimiter === '\t' ? 'tsv' : 'csv' };
}

function modelReader(source: SourceFile, header: CsvHeader, table: ModelTable, partial: boolean): RowReader {
  const { parameters } = table;
  const columns = matchColumns(source, namesOf(header), parameters);
  const places = parameters.map((_, column) => columns.indexOf(column));
  const absent = parameters.filter((_, column) => places[column] < 0).map(({ name }) => quoted(name));
  if (absent.length > 0 && !partial && !source.hasProblems) {
    source.report(
      header.span.end,
      `There is no column for ${listSome(absent)}. Add one, or check that this is the right model.`,
    );
  }
  const readers = parameters.map((parameter) => new CellReader(parameter, header.delimiter !== ','));

  const read = (record: CsvRecord): IndexRow =>
    places.map((place, column) => {
      const cell = (place < 0 ? '' : record.cells[place]) ?? '';
      if (cell === '' && partial) return FREE;
      const value = readers[column].find(cell);
      // ACTS writes * for a free cell.
      if (value === undefined && cell !== '*') {
        source.report(
          () => spanOfCell(record, header, place),
          () => readers[column].explain(cell),
        );
      }
      return value ?? FREE;
    });
  const fits = ({ cells }: CsvRecord): boolean => {
    const filled = [...places.keys()].filter((column) => cells[places[column]]);
    // One cell may be a title that happens to be a value.
    const least = Math.min(2, parameters.length - absent.length);
    return (
      filled.length >= least &&
      filled.every((column) => readers[column].find(cells[places[column]]) !== undefined)
    );
  };
  return { read, fits, finish: () => table };
}

function inferringReader(source: SourceFile, header: CsvHeader): RowReader {
  const all = namesOf(header);
  // Spreadsheets may leave empty columns on either side.
  const places = [...all.keys()].filter((place) => all[place].name !== '');
  const unnamed = [...all.keys()].filter((place) => all[place].name === '');
  const inference = new TableInference(
    source,
    places.map((place) => all[place].name),
    header.span,
  );
  checkNames(
    source,
    header,
    places.map((place) => all[place]),
  );

  let hasEmptyCells = false;
  const read = (record: CsvRecord): IndexRow => {
    if (record.cells.length <= places.at(-1)!) {
      source.report(record.span, 'This row has fewer cells than the header. Complete it, or remove it.');
    }
    for (const place of unnamed) {
      if (!record.cells[place]) continue;
      source.fail(
        spanOfCell(record, header, place),
        'This cell is in a column with no name. Name it in the header, or remove it.',
      );
    }
    return places.map((place, column) => {
      const cell: string | undefined = record.cells[place];
      if (!cell && !hasEmptyCells) {
        hasEmptyCells = true;
        source.warn(
          spanOfCell(record, header, place),
          `With no model, an empty cell such as this is read as the value ${EMPTY_CELL}.`,
        );
      }
      return inference.numberOf(column, cell ?? '', record.span);
    });
  };
  return {
    read,
    finish: (rows) => inference.finish(rows, (cells) => valuesOfCells(cells, header.delimiter === ';')),
  };
}

/** With no model to tell a header from a row, a file that lacks one would lose its first row. */
function checkNames(source: SourceFile, header: CsvHeader, names: { name: string; span: Span }[]): void {
  if (names.every(({ name }) => isNumeral(name))) {
    source.fail(header.span, 'This looks like a row. Add a header of parameter names above it.');
  }
  if (names.length === 1 && /\S[ |]+\S/.test(source.text.slice(header.span.end.offset))) {
    source.fail(
      header.span,
      'This header has one column. Separate cells with commas, semicolons or tabs, or start a NIST array with its row count.',
    );
  }
  const seen = new Set<string>();
  for (const { name, span } of names) {
    if (seen.has(name))
      source.report(span, `${quoted(name)} names two columns. Rename one, or add a header if this is a row.`);
    seen.add(name);
  }
  if (/[^\s,;]/.test(source.text.slice(0, header.span.offset).replace(/^"?sep=.*/i, ''))) {
    source.warn(header.span, 'This line is read as the header, and what stands above it as a title.');
  }
}

/** Undoes a spreadsheet's `TRUE` and `1,5` where the whole column agrees. */
function valuesOfCells(cells: string[], decimalComma: boolean): ValueInfo[] {
  const filled = cells.filter((cell) => cell !== '' && cell !== EMPTY_CELL && cell !== INACTIVE_KEY);
  const areBooleans = filled.every((cell) => booleanOf(cell) !== undefined);
  const haveDecimalCommas =
    decimalComma && filled.every((cell) => !cell.includes('.') && isNumeral(cell.replace(',', '.')));
  return cells.map((cell) => {
    if (cell === INACTIVE_KEY) return { key: INACTIVE_KEY };
    const text = areBooleans ? cell.toLowerCase() : haveDecimalCommas ? cell.replace(',', '.') : cell;
    const isScalar =
      text === 'true' || text === 'false' || (isNumeral(text) && String(Number(text)) === text);
    return { key: isScalar ? text : keyOf(unescapeCell(text)) };
  });
}

function namesOf(header: CsvHeader): { name: string; span: Span }[] {
  const spans = cellSpans(header.span, header.delimiter);
  return header.cells.map((cell, place) => ({ name: unescapeCell(cell), span: spans[place] }));
}

function spanOfCell(record: CsvRecord, { delimiter }: CsvHeader, place: number): Span {
  return cellSpans(record.span, delimiter)[place] ?? record.span.end;
}
