import type { Meter } from '../support/meter.js';
import { invalidColumns } from './constraints/broken-rules.js';
import type { Possibilities } from './coverage/possibilities.js';
import { largestProduct } from './problem/blocks.js';
import { agreesWith, FREE, type IndexRow } from './problem/problem.js';
import type { Task } from './task.js';
import { WORK } from './work-costs.js';

/**
 * The rows that every array starts with: the kept ones in their order, then the required ones that they do not hold.
 *
 * A partial row joins a kept row if it can. It joins another required row only once these make up half of the fewest
 * rows to expect: until then a row of its own costs nothing, and leaves the search more freedom. With `isTight` it always
 * does if it can, and the fullest rows are placed first.
 */
export function packRequired(
  { problem, kept = [] }: Task,
  possibilities: Possibilities,
  meter: Meter,
  isTight: boolean = false,
): IndexRow[] {
  const { sizes, strength, required } = problem;
  const isCrowded =
    isTight || 2 * required.length > largestProduct(sizes, strength === 'all' ? sizes.length : strength);
  const invalidCount = (row: IndexRow): number => invalidColumns(problem, row).length;

  const rows = [...kept];
  const wholeRows = new Set(kept.map(String));
  const hosts = [...kept.keys()].filter((index) => kept[index].includes(FREE));
  const freeCount = (row: IndexRow): number => row.filter((value) => value === FREE).length;
  for (const wanted of isTight ? required.toSorted((a, b) => freeCount(a) - freeCount(b)) : required) {
    const isWhole = !wanted.includes(FREE);
    meter.spend(WORK.tryMerge * (isWhole ? hosts.length : rows.length) + WORK.perCell * wanted.length);
    if (isWhole ? wholeRows.has(String(wanted)) : rows.some((row) => agreesWith(row, wanted))) continue;
    const joined = (row: IndexRow): IndexRow =>
      row.map((value, column) => (value === FREE ? wanted[column] : value));
    const canHost = (row: IndexRow): boolean =>
      row.every((value, column) => value === FREE || wanted[column] === FREE || value === wanted[column]) &&
      invalidCount(row) === invalidCount(wanted) &&
      possibilities.solver.complete(joined(row)) !== undefined;
    const host = hosts.find((index) => canHost(rows[index]));
    if (host !== undefined) rows[host] = joined(rows[host]);
    else if (isCrowded && !isWhole) hosts.push(rows.push(wanted) - 1);
    else rows.push(wanted);
    if (isWhole) wholeRows.add(String(wanted));
  }
  return rows;
}

/** The first `keptCount` rows stay whatever they hold. No later row repeats an earlier one. */
export function withoutRepeats(rows: IndexRow[], keptCount: number): IndexRow[] {
  const seen = new Set<string>();
  return rows.filter((row, index) => seen.size < seen.add(String(row)).size || index < keptCount);
}
