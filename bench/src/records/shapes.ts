import { readRecords } from '../output.js';

export interface Shape {
  strength: number;
  values: number;
  columns: number;
}

/** A shape, with the size to beat and the best known one, if there is such a column. */
export interface Entry extends Shape {
  published: number;
  best?: number;
}

/** Reads a CSV file with the columns t, v and k. Its entries come by family, the widest first. */
export async function readEntries(path: string, published: string, best?: string): Promise<Entry[]> {
  const entries = (await readRecords(path)).map((record, index): Entry => {
    const read = (name: string): number => {
      const number = Number(record[name] || NaN);
      if (Number.isInteger(number) && number > 0) return number;
      throw new Error(`${path}: row ${index + 1} needs a whole number in the column ${name}.`);
    };
    return {
      strength: read('t'),
      values: read('v'),
      columns: read('k'),
      published: read(published),
      best: best === undefined ? undefined : read(best),
    };
  });
  return entries.sort((a, b) => a.strength - b.strength || a.values - b.values || b.columns - a.columns);
}

export function familyOf({ strength, values }: Shape): string {
  return `t = ${strength}, v = ${values}`;
}
