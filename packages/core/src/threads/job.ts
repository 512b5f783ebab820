import type { IndexRow } from '../engine/problem/problem.js';
import type { Start } from '../engine/problem/start.js';
import type { SearchSettings, Solution } from '../engine/task.js';
import type { ModelTable } from '../model/compiled-model.js';

/** A first array that has yet to be read or downloaded, which only the worker can wait for. */
export type StartSource = { file: string; encoding?: string } | { nist: true; source?: string };

/** What a caller sends to the job worker. Plain JSON. */
export interface Job {
  table: ModelTable;
  settings: SearchSettings;
  /** Rows that stay first and in this order, with their free cells filled. */
  kept?: IndexRow[];
  start?: Start | StartSource;
  /** Cover only what `start` covers. */
  onlyShrink?: boolean;
}

export interface JobResult extends Solution {
  warnings: string[];
}
