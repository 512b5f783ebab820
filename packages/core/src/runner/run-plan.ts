import type { IndexRow } from '../engine/problem/problem.js';
import type { Outcome } from './diagnosis/outcome.js';

/** A row as it is to be registered. */
export interface PlannedRow {
  row: IndexRow;
  id: string;
  skip: boolean;
  /** Follows the title, in brackets. */
  remark?: string;
}

/** What one run of a suite registers, and what it says afterwards. */
export interface RunPlan {
  rows: PlannedRow[];
  /** Given an outcome for each of `rows`. No lines, no message. */
  conclude(outcomes: Outcome[]): string[];
}
