import type { Meter } from '../../../../support/meter.js';
import { FREE, type IndexRow } from '../../../problem/problem.js';
import { WORK } from '../work-costs.js';
import { MissingTable } from './missing-table.js';
import { RowPacker } from './row-packer.js';

/** The most combinations that are tracked, and the most that may be left for new rows. */
const MAX_TRACKED = 5e7;
const MAX_PACKED = 2e5;

/**
 * Covers every combination on the given sets of columns, first in the rows' free cells and then in new rows.
 * It gives up, and says so, once the meter runs out or there would be `rowsToBeat` rows.
 */
export function coverLeftovers(
  rows: IndexRow[],
  sizes: number[],
  sets: number[][],
  rowsToBeat: number,
  meter: Meter,
): boolean {
  if (sets.length === 0) return rows.length < rowsToBeat;
  const strength = sets[0].length;
  const tracked = sets.reduce((sum, set) => sum + set.reduce((count, column) => count * sizes[column], 1), 0);
  if (tracked > MAX_TRACKED) return false;
  if (!meter.spend(WORK.leftovers.setUp(tracked, strength, sets.length, sizes.length))) return false;

  const table = new MissingTable(sizes, sets);
  for (const row of rows) {
    table.add(row);
    if (!meter.spend(WORK.leftovers.markRowCovered(strength, sets.length))) return false;
  }
  const columns = [...new Set(sets.flat())];
  for (const row of rows) {
    for (const column of columns) {
      if (row[column] !== FREE || table.count === 0) continue;
      meter.spend(WORK.leftovers.fillCell(table.fill(row, column), strength, sizes[column]));
    }
    if (!meter.spend(WORK.leftovers.findFreeCells(columns.length))) return false;
  }
  if (table.count > MAX_PACKED) return false;

  const packer = new RowPacker(table.list(), sizes, strength);
  for (let next = 0; packer.remaining > 0; next++) {
    if (next === rows.length) rows.push(sizes.map(() => FREE));
    if (rows.length >= rowsToBeat || !meter.spend(WORK.leftovers.visitRow(sizes.length))) return false;
    if (rows[next].includes(FREE)) packer.pack(rows[next], meter);
  }
  return rows.length < rowsToBeat;
}
