import { FREE, type IndexRow } from '../../engine/problem/problem.js';
import { type ParameterInfo, textsOf } from '../../model/compiled-model.js';

/** For each column, for each of its values, one text for each of `textsOf`. */
export type Spellings = string[][][];

/** Each row as a line. A value's aliases take turns. `free` is the text of a free cell. */
export function spellRows(
  parameters: ParameterInfo[],
  rows: IndexRow[],
  spellings: Spellings,
  { free, line }: { free: (column: number) => string; line: (cells: string[]) => string },
): string[] {
  const choices = parameters.map((parameter, column) =>
    withoutAmbiguousAliases(parameter, spellings[column]),
  );
  const turns = choices.map((values) => new Uint32Array(values.length));
  const cells = parameters.map(() => '');
  return rows.map((row) => {
    for (let column = 0; column < cells.length; column++) {
      const value = row[column];
      if (value === FREE) {
        cells[column] = free(column);
      } else {
        const texts = choices[column][value];
        cells[column] = texts[texts.length === 1 ? 0 : turns[column][value]++ % texts.length];
      }
    }
    return line(cells);
  });
}

/** An alias that another value has as well would not read back to its own. */
function withoutAmbiguousAliases({ values }: ParameterInfo, spellings: string[][]): string[][] {
  if (spellings.every((texts) => texts.length === 1)) return spellings;
  const uses = new Map<string, number>();
  for (const text of values.flatMap(textsOf)) uses.set(text, (uses.get(text) ?? 0) + 1);
  return values.map((value, index) => {
    const texts = textsOf(value);
    return spellings[index].filter((_, turn) => turn === 0 || uses.get(texts[turn]) === 1);
  });
}
