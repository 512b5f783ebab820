import { FREE, type IndexRow } from '../../engine/problem/problem.js';
import { LIMITS } from '../../support/limits.js';
import { formatNumber, plural } from '../../support/wording.js';
import type { SourceFile } from '../text/source-file.js';
import { quoted, Span } from '../text/span.js';

/** What the name `ca.{t}.{v}^{k}.txt` says of an array. */
export interface ArrayShape {
  strength: number;
  values: number;
  parameters: number;
}

export interface NistArray {
  rows: IndexRow[];
  lines: number[];
  sizes: number[];
}

export function arrayName({ strength, values, parameters }: ArrayShape): string {
  return `ca.${strength}.${values}^${parameters}.txt`;
}

/** The shape in an array's file name, zipped or not, and as a browser may have saved it. */
export function shapeOfArrayName(path: string): ArrayShape | undefined {
  const match = /(?:^|[\\/])ca\.([1-6])\.([1-9]\d{0,2})(?:\^|%5E)([1-9]\d{0,3})\.txt(?:\.zip)?$/i.exec(path);
  if (!match) return undefined;
  const [strength, values, parameters] = match.slice(1).map(Number);
  return { strength, values, parameters };
}

/** Does the text start with a line of nothing but numbers and dashes? */
export function looksLikeNistArray(text: string): boolean {
  return /^[\d-][\d\s-]*$/.test(/\S[^\r\n]*/.exec(text)?.[0] ?? '');
}

const [TAB, LF, CR, SPACE, DASH, ZERO, NO_BREAK_SPACE] = [...'\t\n\r -0\u00a0'].map((c) => c.charCodeAt(0));

/**
 * Reads the row count, which may be left out, and the rows. Without `sizes`, each column has as many values
 * as it uses. Files reach 200 MB, so this is one pass that makes no strings.
 */
export function parseNistArray(source: SourceFile, sizes?: number[]): NistArray {
  const { text } = source;
  const count = /^\s*(\d+)[^\S\r\n]*(?=[\r\n]|$)/.exec(text);
  const countSpan = count && new Span(count[0], 0).slice(0);
  const rows: IndexRow[] = [];
  const lines: number[] = [];
  const cells: number[] = [];
  let width = sizes?.length;
  let line = countSpan ? source.placeOf(countSpan).line : 1;

  for (let at = count?.[0].length ?? 0; at < text.length; line++) {
    const start = at;
    let column = 0;
    let code = text.charCodeAt(at);
    while (at < text.length && code !== LF && code !== CR) {
      if (isSpace(code)) {
        code = text.charCodeAt(++at);
        continue;
      }
      const first = at;
      let value = 0;
      do {
        const digit = code - ZERO;
        value = digit >= 0 && digit <= 9 && value < LIMITS.values ? value * 10 + digit : LIMITS.values;
        code = ++at < text.length ? text.charCodeAt(at) : LF;
      } while (code !== LF && code !== CR && !isSpace(code));
      const size = sizes !== undefined && column < sizes.length ? sizes[column] : LIMITS.values;
      if (value >= size) {
        if (at - first > 1 || text.charCodeAt(first) !== DASH) reportCell(source, first, at, size);
        value = FREE;
      }
      if (column === LIMITS.parameters) {
        const message = `This row is over the limit of ${formatNumber(LIMITS.parameters)} parameters. Use fewer columns.`;
        source.fail(new Span('', first), message, 'LIMIT');
      }
      cells[column++] = value;
    }
    if (column > 0) {
      width ??= column;
      if (column !== width) {
        const message = `This row has ${plural(column, 'cell')}, not ${width}. Write - for a cell that is free.`;
        source.report(new Span(text.slice(start, at), start), message);
      }
      rows.push(cells.slice(0, column));
      lines.push(line);
    }
    at += code === CR && text.charCodeAt(at + 1) === LF ? 2 : 1;
  }

  if (countSpan && Number(countSpan.text) !== rows.length) {
    source.report(
      countSpan,
      `This is the number of rows, but the file has ${formatNumber(rows.length)}. ` +
        'Get the file again if it was cut off, or correct the number.',
    );
  } else if (rows.length === 0) {
    source.report(Span.START, 'This array has no rows. Write the number of rows, then one row on each line.');
  }
  source.throwIfProblems();
  return { rows, lines, sizes: sizes ?? sizesUsed(rows) };
}

function isSpace(code: number): boolean {
  return code === SPACE || code === TAB || code === NO_BREAK_SPACE;
}

function reportCell(source: SourceFile, start: number, end: number, size: number): void {
  const span = new Span(source.text.slice(start, end), start);
  source.report(
    span,
    () => `${quoted(span.text)} is not a value of this column. Write 0 to ${size - 1}, or - for a free cell.`,
  );
}

function sizesUsed(rows: IndexRow[]): number[] {
  const sizes = rows[0].map(() => 1);
  for (const row of rows) {
    for (let column = 0; column < row.length; column++)
      sizes[column] = Math.max(sizes[column], row[column] + 1);
  }
  return sizes;
}
