import { exhaustiveRows, type Problem } from '../engine/problem/problem.js';
import type { Stats } from '../engine/task.js';
import { combinations, describeSize } from '../library/describe-coverage.js';
import { formatNumber, plural } from '../support/wording.js';

/** What generating saved: all combinations, the first array, and the suite. `shortfall` is what a budget left out. */
export function generationSummary(problem: Problem, stats: Stats, shortfall: string[]): string {
  const { completeRows } = stats;
  const steps = [
    `All combinations: ${largeNumber(exhaustiveRows(problem))}`,
    `first array (${stats.initial}): ${formatNumber(stats.initialRows)}`,
    ...(completeRows === undefined
      ? [`after MPO: ${describeSize(stats)}`]
      : [`after MPO: ${formatNumber(completeRows)}`, `on the budget: ${describeSize(stats)}`]),
  ].join(' → ');
  if (stats.missing) return [steps, ...shortfall, took()].join('\n');
  return `${steps}\nCovers all ${combinations(problem, stats.combinations, 'possible ')}. ${verdict(stats)}`;
}

/** What shrinking a suite of `before` rows saved. */
export function shrinkingSummary(problem: Problem, before: number, stats: Stats): string {
  const change =
    stats.rows > before ? 'with those that the model includes' : `${percent(1 - stats.rows / before)} fewer`;
  const sizes = `Before: ${plural(before, 'row')} → after MPO: ${describeSize(stats)} (${change})`;
  return `${sizes}\nKeeps all ${combinations(problem, stats.combinations)} that it covered. ${verdict(stats)}`;
}

export function percent(share: number, digits: number = 1): string {
  return `${(share * 100).toFixed(digits)}%`;
}

function verdict({ lowerBound, optimal }: Stats): string {
  const bound = `Lower bound: ${plural(lowerBound, 'row')}${optimal ? ', so this is optimal' : ''}`;
  return `${bound}. ${took()}`;
}

function took(): string {
  return `Took ${process.uptime().toFixed(1)} s.`;
}

function largeNumber(number: bigint): string {
  const digits = String(number);
  return digits.length <= 15 ? formatNumber(number) : `${digits[0]}.${digits[1]} × 10^${digits.length - 1}`;
}
