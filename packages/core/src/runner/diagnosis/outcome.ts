import type { IndexRow } from '../../engine/problem/problem.js';

/**
 * What became of a test or a row. `flaky` passed only on a retry, and `skipped` did not run. A test is `declined` if the
 * suite's own body skipped it, and not a filter or a shard.
 */
export type Outcome = 'passed' | 'failed' | 'flaky' | 'skipped' | 'declined';

export interface RowResult {
  row: IndexRow;
  id: string;
  outcome: Outcome;
}

const BY_PRECEDENCE: Outcome[] = ['failed', 'flaky', 'passed'];

/** The outcome of a row, from those of its tests. */
export function overallOutcome(outcomes: Outcome[]): Outcome {
  return BY_PRECEDENCE.find((outcome) => outcomes.includes(outcome)) ?? 'skipped';
}

export function withOutcome(results: RowResult[], outcome: Outcome): RowResult[] {
  return results.filter((result) => result.outcome === outcome);
}
