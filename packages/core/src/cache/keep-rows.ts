import { Possibilities } from '../engine/coverage/possibilities.js';
import { FREE, type IndexRow } from '../engine/problem/problem.js';
import type { ModelTable } from '../model/compiled-model.js';
import { keyOfCell } from '../model/keys.js';
import { placeFinder } from '../support/objects.js';
import type { IdentifiedRows } from './cache-file.js';
import type { StoredSuite } from './read-cache-file.js';

/** The stored rows that a model still allows, with {@link FREE} for a parameter that is new to them. */
export interface KeptRows extends IdentifiedRows {
  /** How many of the others were lost for each reason. */
  dropped: { unreadable: number; unknownValue: number; forbidden: number };
  /** For each column, the keys that stored rows hold. */
  storedKeys: Set<string>[];
}

/** Carries the rows of a file over to a model, matching parameters by name and values by key. */
export function keepRows(table: ModelTable, versions: StoredSuite[]): KeptRows {
  const { parameters, problem } = table;
  const indexes = parameters.map(({ values }) => new Map(values.map(({ key }, index) => [key, index])));
  const kept: KeptRows = {
    rows: [],
    ids: [],
    dropped: { unreadable: 0, unknownValue: 0, forbidden: 0 },
    storedKeys: parameters.map(() => new Set()),
  };
  const possibilities = new Possibilities(problem);

  for (const { id, keys } of storedRows(table, versions)) {
    keys?.forEach((key, column) => key !== undefined && kept.storedKeys[column].add(key));
    const row = keys?.map((key, column) => (key === undefined ? FREE : indexes[column].get(key)));
    if (row === undefined) kept.dropped.unreadable++;
    // A row of which no parameter is left is no longer the same row.
    else if (!isIndexRow(row) || row.every((value) => value === FREE)) kept.dropped.unknownValue++;
    else if (!possibilities.canComplete(row)) kept.dropped.forbidden++;
    else {
      kept.rows.push(row);
      kept.ids.push(id);
    }
  }
  return kept;
}

function isIndexRow(row: (number | undefined)[]): row is IndexRow {
  return !row.includes(undefined);
}

interface StoredRow {
  id: string;
  /** In the model's order of parameters. Unset if the row cannot be read. */
  keys?: (string | undefined)[];
}

/** The rows of all versions. A row that both sides of a merge have is given once, with the cells of both. */
function storedRows({ parameters }: ModelTable, versions: StoredSuite[]): StoredRow[] {
  const names = parameters.map(({ name }) => name);
  const layouts = versions.map(({ parameters: stored = names }) => ({
    length: stored.length,
    places: names.map(placeFinder(stored)),
  }));
  const rows: StoredRow[] = [];
  const byId = new Map<string, StoredRow>();
  for (const [side, version] of versions.entries()) {
    for (const [id, cells] of version.rows) {
      const stored = Array.isArray(cells) ? cells.map(keyOfCell) : [undefined];
      // Git takes a line that only one branch changed into both sides, laid out as that branch had it.
      const layout = [layouts[side], ...layouts].find(({ length }) => length === stored.length);
      const keys = stored.includes(undefined) ? undefined : layout?.places.map((place) => stored[place]);
      const twin = byId.get(id);
      if (twin && agree(twin.keys, keys)) {
        twin.keys = keys?.map((key, column) => key ?? twin.keys?.[column]) ?? twin.keys;
      } else {
        rows.push({ id, keys });
        byId.set(id, rows.at(-1)!);
      }
    }
  }
  return rows;
}

function agree(first: StoredRow['keys'] = [], second: StoredRow['keys'] = []): boolean {
  return first.every((key, column) => key === undefined || key === (second[column] ?? key));
}
