import { readFileSync } from 'node:fs';
import { parseString } from 'fast-csv';

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Starts a Markdown table. */
export function printHeader(...titles: (string | number)[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map((_, index) => (index === 0 ? '---' : '--:')));
}

export function readRecords(path: string): Promise<Record<string, string>[]> {
  return parseString(readFileSync(path, 'utf8'), { headers: true }).toArray();
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
