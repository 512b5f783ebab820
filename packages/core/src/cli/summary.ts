import { exhaustiveRows, type Problem } from '../engine/problem/problem.js';
import type { Stats } from '../engine/task.js';
import { combinations, describeSize } from '../library/describe-coverage.js';
import { formatNumber, plural } from '../support/wording.js';

/**
 * What generating saved: the possible rows, the first array, and the suite. `shortfall` is what a budget left out.
 * Where the first array came from is told only to a user who has chosen it.
 */
export function generationSummary(
  problem: Problem,
  stats: Stats,
  shortfall: string[],
  initial: string = 'auto',
): string {
  const { completeRows } = stats;
  const steps = [
    `Possible rows${problem.rules.length > 0 ? ', constraints aside' : ''}: ${largeNumber(exhaustiveRows(problem))}`,
    `first draft${initial === 'auto' ? '' : ` (${stats.initial})`}: ${formatNumber(stats.initialRows)}`,
    ...(completeRows === undefined
      ? [`smallest found: ${describeSize(stats)}`]
      : [`smallest found: ${formatNumber(completeRows)}`, `on the budget: ${describeSize(stats)}`]),
  ].join(' → ');
  if (stats.missing) return [steps, ...shortfall, took()].join('\n');
  return `${steps}\nCovers all ${combinations(problem, stats.combinations, 'possible ')}. ${verdict(stats)}`;
}

/** What shrinking a suite of `before` rows saved. */
export function shrinkingSummary(problem: Problem, before: number, stats: Stats): string {
  const change =
    stats.rows > before ? 'with those that the model includes' : `${percent(1 - stats.rows / before)} fewer`;
  const sizes = `Before: ${plural(before, 'row')} → after: ${describeSize(stats)} (${change})`;
  return `${sizes}\nKeeps all ${combinations(problem, stats.combinations)} that it covered. ${verdict(stats)}`;
}

export function percent(share: number, digits: number = 1): string {
  return `${(share * 100).toFixed(digits)}%`;
}

function verdict({ lowerBound, optimal }: Stats): string {
  const meaning = optimal ? ', so this is optimal' : '. No suite can have fewer';
  return `Lower bound: ${plural(lowerBound, 'row')}${meaning}. ${took()}`;
}

function took(): string {
  return `Took ${process.uptime().toFixed(1)} s.`;
}

function largeNumber(number: bigint): string {
  const digits = String(number);
  return digits.length <= 15 ? formatNumber(number) : `${digits[0]}.${digits[1]} × 10^${digits.length - 1}`;
}
