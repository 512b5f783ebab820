import type { ModelTable } from '../../model/compiled-model.js';
import { suggest } from '../../support/suggest.js';
import { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { unescapeCell } from './cell-spelling.js';
import { filledWidth, startsWithHash, csvRecords, type CsvRecord, type Delimiter } from './csv-records.js';
import { columnFinder } from './match-columns.js';

export interface CsvHeader extends CsvRecord {
  delimiter: Delimiter;
}

interface Candidate {
  header: CsvRecord | undefined;
  score: number;
}

/** The header is among this many records from the top, and this many characters after the first line. */
const SAMPLE_RECORDS = 100;
const SAMPLE_LENGTH = 1_000_000;

/** Finds the delimiter, and the header below any title. */
export async function findHeader(source: SourceFile, table?: ModelTable): Promise<CsvHeader> {
  // Excel's way to state the delimiter.
  const stated = /^sep=([,;\t])[\r\n]/i.exec(source.text)?.[1] as Delimiter | undefined;
  const sample = source.text.slice(0, source.text.search(/[\r\n]|$/) + SAMPLE_LENGTH);
  let best: (Candidate & { delimiter: Delimiter }) | undefined;
  for (const delimiter of stated ? [stated] : ([',', ';', '\t'] as const)) {
    // Read with the wrong delimiter a file seems full of faults, so the trial has a SourceFile of its own.
    const trial = new SourceFile(source.path, sample);
    const first = await csvRecords(trial, delimiter, SAMPLE_RECORDS).next();
    const records = (first.done ? [] : first.value).slice(stated ? 1 : 0);
    const candidate = table ? namingMostParameters(records, table, sample.length) : firstOfFullWidth(records);
    if (!best || candidate.score > best.score) best = { ...candidate, delimiter };
  }
  if (best?.header) return { ...best.header, delimiter: best.delimiter };

  const [line = Span.START] = source.lines();
  const names = table?.parameters.map(({ name }) => name);
  return source.fail(
    line,
    names
      ? `No line names the model's parameters. Start with a header of names between commas. ${suggest('', names)}`
      : 'This suite has no header. Start with a line of parameter names between commas, and close every quote.',
  );
}

function namingMostParameters(records: CsvRecord[], { parameters }: ModelTable, length: number): Candidate {
  const find = columnFinder(parameters);
  const best: Candidate = { header: undefined, score: 0 };
  for (const record of records) {
    const named = new Set(record.cells.map((cell) => find(unescapeCell(cell))));
    named.delete(undefined);
    // Of two that name as many, the first: the other may be inside a quoted cell.
    const score = named.size - record.span.offset / length;
    if (named.size > 0 && score > best.score) Object.assign(best, { header: record, score });
  }
  return best;
}

/** The right delimiter cuts most records into the same number of cells. A title has fewer, or leaves most empty. */
function firstOfFullWidth(records: CsvRecord[]): Candidate {
  const counts = new Map<number, number>();
  // Comments may outnumber the rows.
  for (const width of records.filter(({ span }) => !/^"?#\s/.test(span.text)).map(filledWidth)) {
    counts.set(width, (counts.get(width) ?? 0) + 1);
  }
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  const header = records.find(
    (record) =>
      record.cells.length >= width &&
      record.cells.filter(Boolean).length * 2 > width &&
      (!startsWithHash(record) || filledWidth(record) === width),
  );
  // More cells break a tie, and one cell is no evidence at all.
  return { header, score: width > 1 ? count + 1 - 1 / width : 0 };
}
