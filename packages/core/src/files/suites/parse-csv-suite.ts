import { FREE, type IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';
import { placeFinder } from '../../support/objects.js';
import { listSome } from '../../support/wording.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted } from '../text/span.js';
import { CellReader } from './cell-reader.js';
import { findHeader, type CsvHeader } from './csv-header.js';
import { filledWidth, startsWithHash, csvRecords, type CsvRecord } from './csv-records.js';
import { namesOf, type RowReader, spanOfCell } from './csv-row-reader.js';
import { inferringReader } from './csv-without-model.js';
import { matchColumns } from './match-columns.js';
import { pictRecords } from './pict-output.js';
import type { SuiteOptions, SuiteRows } from './suite-file.js';

/** Reads a suite with commas, semicolons or tabs. */
export async function parseCsvSuite(
  source: SourceFile,
  { table, partial = false }: SuiteOptions,
): Promise<SuiteRows> {
  const fromPict = table && pictRecords(source, table, partial);
  const header = fromPict?.header ?? (await findHeader(source, table));
  const reader = table ? modelReader(source, header, table, partial) : inferringReader(source, header);
  source.throwIfProblems();

  const width = filledWidth(header);
  const rows: IndexRow[] = [];
  const lines: number[] = [];
  for await (const batch of fromPict ? [fromPict.records] : csvRecords(source, header.delimiter)) {
    for (const record of batch) {
      if (startsWithHash(record) && reader.isComment(record)) continue;
      if (record.span.offset < header.span.offset && reader.fits?.(record)) {
        source.report(
          record.span,
          'This row stands above the header, as after a sort. Move the header to the top.',
        );
      }
      if (record.span.offset <= header.span.offset) continue;
      if (filledWidth(record) > width) {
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
  const places = [...parameters.keys()].map(placeFinder(columns));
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
        readers[column].complain(source, () => spanOfCell(record, header, place), cell, partial);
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
  const isValue = (column: number | undefined, cell: string): boolean =>
    column !== undefined && cell !== '' && readers[column].find(cell) !== undefined;
  const isComment = (record: CsvRecord): boolean => {
    const [first] = record.cells;
    const holdsValue = record.cells.some((cell, place) => isValue(columns[place], cell));
    // `#fff` may be a value, and `#3` may stand in a column of ids.
    if (isValue(columns[0], first) || (columns[0] === undefined && holdsValue)) return false;
    const isCommentedOut = isValue(columns[0], first.slice(1));
    if (isCommentedOut || /^#+(\s|$)/.test(first)) return true;
    // What else looks like a row is one, with a mistake such as a spreadsheet's `#N/A`.
    return !holdsValue && filledWidth(record) !== filledWidth(header);
  };
  return { read, fits, isComment, finish: () => table };
}
