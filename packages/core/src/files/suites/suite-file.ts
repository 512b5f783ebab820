import type { IndexRow } from '../../engine/problem/problem.js';
import type { ModelTable } from '../../model/compiled-model.js';

/** The rows of a file. */
export interface SuiteRows {
  /** The model's table, or else one inferred from the rows. */
  table: ModelTable;
  rows: IndexRow[];
  /** The line on which each row starts. */
  lines: number[];
  format: 'csv' | 'tsv' | 'json' | 'nist';
  /** The strength in a NIST array's file name. */
  strength?: number;
}

export interface SuiteOptions {
  /** The model whose values the cells must be. */
  table?: ModelTable;
  /** May a row leave cells free, by an empty cell or a missing column? */
  partial?: boolean;
}
