import type { IndexRow } from '../engine/problem/problem.js';
import type { ModelTable } from '../model/compiled-model.js';
import { cellOfKey } from '../model/keys.js';

/** Every later release must go on reading this format. */
export const FORMAT = 1;

interface SuiteOwner {
  file: string;
  suite: string;
  /** The runner's project that wrote the file, if it has a name. */
  project?: string;
}

/** A suite of a test file, or a model of a config. Both files are named from the folder that holds the cache's. */
export type Owner = SuiteOwner | { config: string; model: string };

/** The options that choose between a model's possible suites. */
export interface Settings {
  seed: string;
  effort: string;
  method: string;
  /** A keyword, or `file:` and a digest of the file. */
  initial: string;
}

/** All that a cache file says besides its rows. */
export interface Header {
  format: number;
  owner: Owner;
  /** Tells an edited model from a damaged file, in messages. The rows alone decide whether the file fits. */
  fingerprint: string;
  settings: Settings;
  strength: number | 'all';
  /** The names of the costly parameters, sorted, if there are any. */
  costlyParameters?: string[];
  /** Only if the budget was too small for a complete suite: its rows, and how many values they were too few for. */
  budget?: { rows: number; missingValues: number };
  /** For the reader of a diff. Coverage is counted anew on every read. */
  combinations: number;
  /** The order of the cells in a row. */
  parameters: string[];
}

/** Rows with their ids. */
export interface IdentifiedRows {
  rows: IndexRow[];
  ids: string[];
}

/** The text of a cache file: JSON with one field or row on a line, so that a diff shows which rows changed. */
export function formatCacheFile(header: Header, table: ModelTable, { rows, ids }: IdentifiedRows): string {
  const cells = table.parameters.map(({ values }) => values.map(({ key }) => oneLine(cellOfKey(key))));
  const rowLines = rows.map(
    (row, index) => `    "${ids[index]}": [${row.map((value, column) => cells[column][value]).join(', ')}]`,
  );
  const headerLines = Object.entries(header)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => `  "${field}": ${oneLine(value)},`);
  return ['{', ...headerLines, '  "rows": {', rowLines.join(',\n'), '  }', '}', ''].join('\n');
}

/** The text of a cache file with this owner. Whatever a formatter has done to the rest is kept. */
export function withOwner(text: string, owner: Owner): string {
  return text.replace(/(?<="owner"\s*:\s*)\{(?:[^"}]|"(?:[^"\\]|\\.)*")*\}/, (before) =>
    oneLine(JSON.parse(before)) === oneLine(owner) ? before : oneLine(owner),
  );
}

function oneLine(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const fields = Object.entries(value).map(([field, inner]) => `"${field}": ${oneLine(inner)}`);
  return `{ ${fields.join(', ')} }`;
}
