import type { Cells, IndexRow, Problem } from '../engine/problem/problem.js';
import { formatNumber } from '../support/wording.js';
import { printable, cellOfKey } from './keys.js';
import type { Combination } from './model.js';
import type { SetupFunctions } from './setup-functions.js';

export interface ValueInfo {
  /** Identifies the value in the cache, titles and messages. Unique within its parameter. */
  key: string;
  /** Read it through `textsOf`. Present only where the key does not tell. */
  texts?: string[];
  /** Read it through `jsonOf`. Present only where the key does not tell. */
  json?: unknown[];
  /** For each of `jsonOf`, the numeral as its file wrote it. Present only where JSON would write one otherwise. */
  spellings?: string[];
}

export interface ParameterInfo {
  name: string;
  /** In the order of the problem's value indexes. The inactive value, if any, is last, with the key `(none)`. */
  values: ValueInfo[];
}

/** The part of a compiled model that is plain JSON, and so can cross threads. */
export interface ModelTable {
  /** In the order of the problem's columns, which is the order the user wrote. */
  parameters: ParameterInfo[];
  problem: Problem;
}

/** A model that has been checked and reduced to integers. It allows at least one row. */
export interface CompiledModel {
  table: ModelTable;
  /** The model's strength, lowered to the number of parameters that are not exempt. */
  strength: number | 'all';
  warnings: string[];
  /** What to call `problem.rules[index]` in a message. */
  describeRule(index: number): string;
  /** The row as a test sees it. Each call makes new `fresh()` values. */
  valuesOf(row: IndexRow): Record<string, unknown>;
  /**
   * The inverse of `valuesOf`, which also takes labels. A parameter that the row leaves out is inactive if it can be,
   * and else free. Each problem is a sentence with a fix, and leaves its cell free.
   */
  indexesOf(row: unknown): { row: IndexRow; problems: string[] };
  /** Some cells as the library shows them: values, or labels where there are any. */
  combinationOf(cells: Cells): Combination;
  /** Why no valid row holds these cells, as the end of a sentence about them: `breaks …`. */
  explainImpossible(row: IndexRow): string;
  /** Does the model's `skip` function skip this row? */
  skips(row: IndexRow): boolean;
  /** For a suite of which `skip` skips no row: a warning, if it could skip no valid row and that looks like a mistake. */
  idleSkipWarnings(suite: IndexRow[]): string[];
  /** The row's title without its id: the model's `title` function, or `browser=safari, os=macos`. */
  titleOf(row: IndexRow): string;
  /** Set if the model has `setup` or `teardown`. */
  setupFunctions?: SetupFunctions;
}

/**
 * How a text file writes a value, before the format's own escaping. There are several only for PICT's aliases, which
 * take turns. No two values of a parameter share the first, except that a real value may be spelt like the inactive one.
 */
export function textsOf(value: ValueInfo): string[] {
  if (value.texts) return value.texts;
  const cell = cellOfKey(value.key);
  return [typeof cell === 'string' ? cell : value.key];
}

/** How JSON output writes a value: one entry for each of {@link textsOf}. What JSON cannot hold is written as its key. */
export function jsonOf(value: ValueInfo): unknown[] {
  if (value.json) return value.json;
  const cell = cellOfKey(value.key);
  return [typeof cell === 'object' && cell !== null ? value.key : cell];
}

/** A combination as every message writes it: `browser=safari, os=macos`. */
export function describeCells({ parameters }: Pick<ModelTable, 'parameters'>, cells: Cells): string {
  return cells
    .map(([column, value]) => `${printable(parameters[column].name)}=${parameters[column].values[value].key}`)
    .join(', ');
}

/** A message shows no more of a row than this. */
export const MOST_CELLS_SHOWN = 50;

/** Like {@link describeCells}, for what may be a row of thousands: the first cells, and how many of `total` are left. */
export function describeBriefly(
  table: Pick<ModelTable, 'parameters'>,
  cells: Cells,
  total: number = cells.length,
): string {
  const shown = cells.slice(0, MOST_CELLS_SHOWN);
  return (
    describeCells(table, shown) +
    (total > shown.length ? ` and ${formatNumber(total - shown.length)} more` : '')
  );
}
