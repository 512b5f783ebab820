import { formatNumber } from '../../support/wording.js';
import { percent } from '../summary.js';
import type { Result } from './results.js';

const HEADER = ['t', 'v', 'mean reduction', 'mean time', 'count'];

/** The paper's table: for each strength t and number of values v, the mean reduction, the mean time and the count. */
export function resultsTable(results: Result[]): string {
  const groups = new Map<string, Result[]>();
  for (const result of results) {
    const key = `${result.strength} ${result.values}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(result);
  }
  const rows = [...groups]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([key, group]) => [...key.split(' '), ...figures(group)]);
  const table = [HEADER, ...rows, ...(rows.length > 1 ? [['all', '', ...figures(results)]] : [])];
  const widths = HEADER.map((_, column) => Math.max(...table.map((row) => row[column].length)));
  return table
    .map((row) => `${row.map((cell, column) => cell.padStart(widths[column])).join('  ')}\n`)
    .join('');
}

function figures(results: Result[]): string[] {
  const mean = (of: (result: Result) => number): number =>
    results.reduce((sum, result) => sum + of(result), 0) / results.length;
  const reduction = mean(({ rowsBefore, rowsAfter }) => 1 - rowsAfter / rowsBefore);
  return [
    percent(reduction, 2),
    `${mean(({ seconds }) => seconds).toFixed(1)} s`,
    formatNumber(results.length),
  ];
}
