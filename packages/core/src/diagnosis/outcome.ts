/**
 * What became of one row. It `failed` if any of its tests or hooks did, is `flaky` if it passed only on a retry,
 * and is `skipped` if none of its tests ran, for whatever reason.
 */
export type Outcome = 'passed' | 'failed' | 'flaky' | 'skipped';
