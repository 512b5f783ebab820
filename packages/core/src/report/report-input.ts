import type { IndexRow } from '../engine/problem/problem.js';
import type { Stats } from '../engine/task.js';
import type { ModelTable } from '../model/compiled-model.js';

export interface ReportInput {
  title: string;
  table: ModelTable;
  /** They may be invalid, or hold free cells. */
  rows: IndexRow[];
  ids?: string[];
  /** Absent for a suite that was made elsewhere. */
  stats?: Stats;
  /** The option, if the model has it. */
  budget?: number;
  describeRule?: (index: number) => string;
}
