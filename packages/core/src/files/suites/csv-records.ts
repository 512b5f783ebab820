import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';

export type Delimiter = ',' | ';' | '\t';

/** One row of a CSV file. */
export interface CsvRecord {
  /** The row as it is written, over several lines if a quoted cell has line breaks. */
  span: Span;
  /** Without their quotes, or else trimmed. */
  cells: string[];
}

/**
 * The records of a file, in batches, without the blank ones.
 * fast-csv tells no positions and stops at the first fault, so the records are marked out here.
 */
export async function* csvRecords(
  source: SourceFile,
  delimiter: Delimiter,
  batchSize: number = 1000,
): AsyncGenerator<CsvRecord[]> {
  const { text } = source;
  const unquotedRun = /[^"\r\n]*/y;
  let batch: Span[] = [];
  for (let start = 0; start < text.length;) {
    let end = endOfMatch(unquotedRun, text, start);
    let fault: Fault | undefined;
    if (text[end] === '"') ({ end, fault } = markCells(text, start, delimiter));
    // A comment may hold any quotes.
    if (fault && !text.startsWith('# ', start)) source.report(new Span('"', fault.offset), fault.message);
    else if (!fault && end > start) batch.push(new Span(text.slice(start, end), start));
    start = end + 1;
    if (batch.length === batchSize) {
      yield await parseBatch(batch, delimiter);
      batch = [];
    }
  }
  yield await parseBatch(batch, delimiter);
}

/** The cells of a record up to its last that is not empty. */
export function filledWidth({ cells }: CsvRecord): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** Does it start as a comment does? A row may too, as with the colour `#fff`. */
export function startsWithHash({ span }: CsvRecord): boolean {
  return /^\s*"?#/.test(span.text);
}

/** Each cell of a record as it is written, quotes included. */
export function cellSpans(record: Span, delimiter: Delimiter): Span[] {
  const { starts, end } = markCells(record.text, 0, delimiter);
  return starts.map((start, cell) => record.slice(start, (starts[cell + 1] ?? end + 1) - 1));
}

async function parseBatch(spans: Span[], delimiter: Delimiter): Promise<CsvRecord[]> {
  const hasQuotes = (span: Span): boolean => span.text.includes('"');
  const unquoted = await parseQuoted(spans.filter(hasQuotes), delimiter);
  let next = 0;
  const records = spans.map((span) => ({
    span,
    cells: hasQuotes(span) ? unquoted[next++] : span.text.split(delimiter).map((cell) => cell.trim()),
  }));
  return records.filter(({ cells }) => cells.some((cell) => cell !== ''));
}

async function parseQuoted(spans: Span[], delimiter: Delimiter): Promise<string[][]> {
  if (spans.length === 0) return [];
  const { parseString } = await import('fast-csv');
  // Trimming first leaves the spaces that stand inside quotes, and only those.
  const lines = spans.map((span) => cellSpans(span, delimiter).map((cell) => cell.text));
  return parseString(lines.map((cells) => cells.join(delimiter)).join('\n'), { delimiter }).toArray();
}

interface Fault {
  offset: number;
  message: string;
}

const CELL_PARTS = {
  ',': { spaces: /[^\S\r\n]*/y, rest: /[^,\r\n]*/y },
  ';': { spaces: /[^\S\r\n]*/y, rest: /[^;\r\n]*/y },
  '\t': { spaces: /[^\S\t\r\n]*/y, rest: /[^\t\r\n]*/y },
};

/** Where the cells of the record at `start` begin, and where it ends. */
function markCells(
  text: string,
  start: number,
  delimiter: Delimiter,
): { starts: number[]; end: number; fault?: Fault } {
  const { spaces, rest } = CELL_PARTS[delimiter];
  const starts: number[] = [];
  for (let at = start; ; at++) {
    starts.push(at);
    const opening = endOfMatch(spaces, text, at);
    if (text[opening] === '"') {
      const closing = closingQuote(text, opening);
      at = endOfMatch(spaces, text, closing + 1);
      if (closing < 0 || endOfMatch(rest, text, at) > at) {
        const message =
          'This quote opens a cell, but none closes it. Add the closing quote, and write a quote inside a cell as "".';
        return { starts, end: endOfMatch(/[^\r\n]*/y, text, opening), fault: { offset: opening, message } };
      }
    } else {
      at = endOfMatch(rest, text, at);
    }
    if (text[at] !== delimiter) return { starts, end: at };
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** `pattern` is sticky and matches the empty string. */
function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}
