import type { ModelTable } from '../../model/compiled-model.js';
import type { IndexRow } from '../../problem/problem.js';
import { cellsOfValues, escapeCell } from '../suite/cell-spelling.js';
import { spellRows } from './spell-rows.js';

/** Any of the three delimiters, so that a reader has no doubt which is meant; and spaces that it would trim. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** CSV or TSV that is safe to open in a spreadsheet, and reads back to the same values. */
export async function writeDelimited(
  { parameters }: ModelTable,
  rows: IndexRow[],
  delimiter: string,
): Promise<string> {
  const names = parameters.map(({ name }) => escapeCell(name));
  const cells = parameters.map(cellsOfValues);
  const written = await quoter([...names, ...cells.flat(2)]);
  const line = (row: string[]): string => `${row.join(delimiter)}\n`;
  const spellings = cells.map((values) => values.map((texts) => texts.map(written)));
  return line(names.map(written)) + spellRows(parameters, rows, spellings, { free: () => '', line }).join('');
}

/** A suite repeats few cells many times, so each is formatted once. Most suites need no quotes at all. */
async function quoter(cells: string[]): Promise<(cell: string) => string> {
  const quoted = new Map<string, string>();
  const needy = new Set(cells.filter((cell) => NEEDS_QUOTES.test(cell)));
  if (needy.size > 0) {
    const { writeToString } = await import('fast-csv');
    for (const cell of needy) quoted.set(cell, await writeToString([[cell]], { quoteColumns: true }));
  }
  return (cell) => quoted.get(cell) ?? cell;
}
