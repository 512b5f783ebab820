import { type ModelTable, type ParameterInfo, textsOf } from '../../model/compiled-model.js';
import type { SourceFile } from '../text/source-file.js';
import { Span } from '../text/span.js';
import { NEEDS_QUOTES, cellsOfValues, escapeCell } from './cell-spelling.js';
import type { CsvHeader } from './csv-header.js';
import { type CsvRecord, filledWidth } from './csv-records.js';
import { columnFinder } from './match-columns.js';

/** The two ways to write a parameter's values between tabs. */
interface Spellings {
  /** From PICT's spelling to the cell that a `CellReader` knows. */
  fromPict: Map<string, string>;
  /** Each cell as it stands in TSV, quotes included. */
  inTsv: Set<string>;
}

/**
 * The records of a file that PICT wrote, with each cell as covermin's TSV would hold it. PICT escapes nothing, so its
 * `""` is a value of two quotes, and not an empty cell. Gives nothing unless more cells fit the model that way.
 */
export function pictRecords(
  source: SourceFile,
  { parameters }: ModelTable,
  partial: boolean,
): { header: CsvHeader; records: CsvRecord[] } | undefined {
  const lines = linesOf(source);
  const first: CsvRecord | undefined = lines.next().value;
  const columns = first?.cells.map(columnFinder(parameters)) ?? [];
  if (!first || columns.every((column) => column === undefined)) return undefined;
  const spellings = parameters.map(spellingsOf);
  const areAlike = ({ fromPict, inTsv }: Spellings): boolean =>
    [...fromPict].every(([text, cell]) => text === cell && inTsv.has(text));
  if (spellings.every(areAlike)) return undefined;

  const mayBeBlank = !partial && spellings.every(({ fromPict }) => fromPict.has(''));
  const records: CsvRecord[] = [];
  let lead = 0;
  for (const line of lines) {
    if (filledWidth(line) === 0 && !(mayBeBlank && line.cells.length > 1)) continue;
    for (const [place, text] of line.cells.entries()) {
      const own: Spellings | undefined = spellings[columns[place] ?? -1];
      const cell = text === '' && partial ? undefined : own?.fromPict.get(text);
      // A quote that stays open holds a tab or a line break, as only TSV can.
      if (cell === undefined && /^"(?!.*"$)/.test(text)) return undefined;
      lead += Number(cell !== undefined) - Number(own?.inTsv.has(text) ?? false);
      line.cells[place] = cell ?? text.replace(/^"(.+)"$/, (_, inner: string) => inner.replaceAll('""', '"'));
    }
    records.push(line);
  }
  const names = first.cells.map((name) => name && escapeCell(name));
  return lead > 0 ? { header: { span: first.span, cells: names, delimiter: '\t' }, records } : undefined;
}

function spellingsOf(parameter: ParameterInfo): Spellings {
  const cells = cellsOfValues(parameter);
  const entries = parameter.values.flatMap((value, index) =>
    textsOf(value).map((text, alias) => ({ text, alias, cell: cells[index][alias] })),
  );
  // The last entry wins, and a value's own name has to beat another's alias.
  entries.reverse().sort((a, b) => b.alias - a.alias);
  return {
    fromPict: new Map(entries.map(({ text, cell }) => [text, cell])),
    inTsv: new Set(
      entries.map(({ cell }) => (NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)),
    ),
  };
}

function* linesOf({ text }: SourceFile): Generator<CsvRecord> {
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    yield { span: new Span(line, index), cells: line.split('\t').map((cell) => cell.trim()) };
  }
}
