import type { IndexRow } from '../../engine/problem/problem.js';
import type { ValueInfo } from '../../model/compiled-model.js';
import { INACTIVE_KEY, keyOf } from '../../model/keys.js';
import { booleanOf, isNumeral } from '../text/numeral.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, type Span } from '../text/span.js';
import { EMPTY_CELL, unescapeCell } from './cell-spelling.js';
import type { CsvHeader } from './csv-header.js';
import { filledWidth, type CsvRecord } from './csv-records.js';
import { namesOf, type RowReader, spanOfCell } from './csv-row-reader.js';
import { TableInference } from './table-inference.js';

/** Cells that only a model could show to be free. Each is warned of once. */
const DOUBTFUL_CELLS = new Map([
  ['', `With no model, an empty cell such as this is read as the value ${EMPTY_CELL}.`],
  ['*', 'With no model, * is read as a value. If it stands for a free cell, as in ACTS, give --model.'],
]);

/** Reads the rows of a suite that came without its model. */
export function inferringReader(source: SourceFile, header: CsvHeader): RowReader {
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

  const doubts = new Map(DOUBTFUL_CELLS);
  const repeatedNames = new Set<number>();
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
      const cell = record.cells[place] ?? '';
      if (doubts.has(cell)) source.warn(spanOfCell(record, header, place), doubts.get(cell)!);
      doubts.delete(cell);
      if (cell === header.cells[place]) repeatedNames.add(place);
      return inference.numberOf(column, cell, record.span);
    });
  };
  const width = filledWidth(header);
  return {
    read,
    isComment(record) {
      const filled = filledWidth(record);
      const isComment = record.cells.length < width || filled > width || (filled === 1 && width > 1);
      if (!isComment && record.span.offset > header.span.offset && /^#\s/.test(record.span.text)) {
        source.warn(
          record.span,
          'This line has a cell for each column, so it is read as a row and not as a comment.',
        );
      }
      return isComment;
    },
    finish(rows) {
      checkIsHeader(source, header, repeatedNames.size / places.length);
      return inference.finish(rows, (cells) => valuesOfCells(cells, header.delimiter === ';'));
    },
  };
}

/** A first line whose cells come again in their own columns is a row. `repeated` is the share that do. */
function checkIsHeader(source: SourceFile, { span }: CsvHeader, repeated: number): void {
  const advice = 'Add a header of parameter names above it, or remove the repeats of the header.';
  if (repeated === 1)
    source.fail(span, `This looks like a row, as each of its cells comes again below. ${advice}`);
  if (repeated >= 1 / 2)
    source.warn(
      span,
      `This is read as the header, but looks like a row, as its cells come again below. ${advice}`,
    );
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
  if (/^#\s/.test(header.cells[0])) {
    source.warn(
      header.span,
      'This line has a cell for each column, so it is read as the header and not as a comment.',
    );
  }
  const seen = new Set<string>();
  for (const { name, span } of names) {
    if (seen.has(name))
      source.report(span, `${quoted(name)} names two columns. Rename one, or add a header if this is a row.`);
    seen.add(name);
  }
  if (/[^\s,;]/.test(source.text.slice(0, header.span.offset).replace(/^"?(sep=|#).*/gim, ''))) {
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
