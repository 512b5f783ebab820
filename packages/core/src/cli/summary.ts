import { type Problem, exhaustiveRows } from '../engine/problem/problem.js';
import type { Stats } from '../engine/task.js';
import { formatNumber, plural } from '../support/wording.js';

/** What generating saved: all combinations, the first array, and the suite. */
export function generationSummary(problem: Problem, stats: Stats): string {
  const steps = [
    `All combinations: ${largeNumber(exhaustiveRows(problem))}`,
    `first array (${stats.initial}): ${formatNumber(stats.initialRows)}`,
    `after MPO: ${plural(stats.rows, 'row')}`,
  ];
  return `${steps.join(' → ')}\nCovers all ${combinations(problem, stats.combinations, 'possible ')}. ${verdict(stats)}`;
}

/** What shrinking a suite of `before` rows saved. */
export function shrinkingSummary(problem: Problem, before: number, stats: Stats): string {
  const change =
    stats.rows > before ? 'with those that the model includes' : `${percent(1 - stats.rows / before)} fewer`;
  const sizes = `Before: ${plural(before, 'row')} → after MPO: ${plural(stats.rows, 'row')} (${change})`;
  return `${sizes}\nKeeps all ${combinations(problem, stats.combinations)} that it covered. ${verdict(stats)}`;
}

/** `52 pairs`, `1,200 3-way combinations`. */
export function combinations({ strength, groups }: Problem, count: number, adjective: string = ''): string {
  const noun = { all: 'row', 1: 'value', 2: 'pair' }[strength] ?? `${strength}-way combination`;
  return plural(count, adjective + (groups.length > 0 && strength !== 'all' ? 'combination' : noun));
}

export function percent(share: number, digits: number = 1): string {
  return `${(share * 100).toFixed(digits)}%`;
}

function verdict({ lowerBound, optimal }: Stats): string {
  const bound = `Lower bound: ${plural(lowerBound, 'row')}${optimal ? ', so this is optimal' : ''}`;
  return `${bound}. Took ${process.uptime().toFixed(1)} s.`;
}

function largeNumber(number: bigint): string {
  const digits = String(number);
  return digits.length <= 15 ? formatNumber(number) : `${digits[0]}.${digits[1]} × 10^${digits.length - 1}`;
}
