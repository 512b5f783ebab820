import type { Problem } from '../engine/problem/problem.js';
import { combinations, describeSize } from '../library/describe-coverage.js';
import { shownPath } from '../support/node/command-text.js';
import { formatNumber, plural } from '../support/wording.js';
import type { FileState } from './assess-file.js';
import type { BuiltSuite } from './build-suite.js';

/** A suite may be worth minimising again once it is this share above its lower bound. */
const WORTH_REFRESHING = 0.15;
export const MAY_COVER_MORE = 'A run with COVERMIN_CACHE=refresh chooses all rows again, and may cover more.';

/** What was wrong with a cache file and which rows it has now, without a full stop. */
export function describeChange(
  problem: Problem,
  { path, isNew }: { path: string; isNew: boolean },
  state: FileState,
  { rows, keptCount, result: { stats } }: BuiltSuite,
): string {
  const size = describeSize({ rows: rows.length, setups: stats.setups });
  const covered = `${size}, covering ${stats.missing ? '' : 'all '}${combinations(problem, stats.combinations)}`;
  if (isNew) return `Created ${shownPath(path)} with ${covered}`;

  const subject = `${shownPath(path)}${state.problem ? ` ${state.problem}` : ''}`;
  if (!state.kept) return `${subject}: generated ${covered}`;
  const stored = Object.values(state.kept.dropped).reduce(
    (sum, count) => sum + count,
    state.kept.rows.length,
  );
  const [dropped, added] = [stored - keptCount, rows.length - keptCount].map(formatNumber);
  const giving = stats.setups === undefined ? '' : `, giving ${size}`;
  return `${subject}: kept ${plural(keptCount, 'row')}, dropped ${dropped}, added ${added}${giving}`;
}

/** Only a second search could tell what starting anew would save, and the lower bound gives the most that it can. */
export function refreshHint({ rows, keptCount, result }: BuiltSuite): string {
  if (keptCount > 0 && result.stats.missing) return ` ${MAY_COVER_MORE}`;
  const most = rows.length - result.stats.lowerBound;
  if (keptCount === 0 || most <= rows.length * WORTH_REFRESHING) return '';
  return ` A run with COVERMIN_CACHE=refresh chooses all rows again, and may save up to ${formatNumber(most)} of the ${plural(rows.length, 'row')}.`;
}
