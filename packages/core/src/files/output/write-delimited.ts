import type { IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';
import { NEEDS_QUOTES, cellOfName, cellsOfValues } from '../suites/cell-spelling.js';
import { spellRows } from './spell-rows.js';

/** A file that starts so could be taken for a NIST array, for JSON, or for a line that states the delimiter. */
const LIKE_ANOTHER_FORMAT = /^[\d\s-]+$|^[[{]|^sep=/i;

/** CSV or TSV that is safe to open in a spreadsheet, and reads back to the same values. */
export async function writeDelimited(
  { parameters }: ModelTable,
  rows: IndexRow[],
  delimiter: string,
): Promise<string> {
  const names = parameters.map(({ name }) => cellOfName(name));
  const cells = parameters.map(cellsOfValues);
  const needy = [...names, ...cells.flat(2)].filter((cell) => NEEDS_QUOTES.test(cell));
  const written = await quoter(new Set(LIKE_ANOTHER_FORMAT.test(names[0]) ? [names[0], ...needy] : needy));
  const line = (row: string[]): string => `${row.join(delimiter)}\n`;
  const spellings = cells.map((values) => values.map((texts) => texts.map(written)));
  return line(names.map(written)) + spellRows(parameters, rows, spellings, { free: () => '', line }).join('');
}

/** A suite repeats few cells many times, so each is formatted once. Most suites need no quotes at all. */
async function quoter(needy: Set<string>): Promise<(cell: string) => string> {
  const quoted = new Map<string, string>();

  if (needy.size > 0) {
    const { writeToString } = await import('fast-csv');
    for (const cell of needy) quoted.set(cell, await writeToString([[cell]], { quoteColumns: true }));
  }
  return (cell) => quoted.get(cell) ?? cell;
}
