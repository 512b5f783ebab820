import type { IndexRow, Problem } from '../problem/problem.js';

export interface ValueInfo {
  /** Identifies the value in the cache, titles and messages. Unique within its parameter. */
  key: string;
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
  warnings: string[];
  /** What to call `problem.rules[index]` in a message. */
  describeRule(index: number): string;
  /** The row as a test sees it. Each call makes new `fresh()` values. */
  valuesOf(row: IndexRow): Record<string, unknown>;
  /** Does the model's `skip` function skip this row? */
  skips(row: IndexRow): boolean;
  /** The row's title without its id: the model's `title` function, or `browser=safari, os=macos`. */
  titleOf(row: IndexRow): string;
}
