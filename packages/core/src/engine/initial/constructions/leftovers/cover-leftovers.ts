import { power } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import { FREE, type IndexRow } from '../../../problem/problem.js';
import { WORK } from '../work-costs.js';
import { rowsToPack } from './forecast-packing.js';
import { MissingTable } from './missing-table.js';
import { RowPacker } from './row-packer.js';

/** The most combinations that are tracked. Each takes a byte. */
const MAX_TRACKED = 1e8;
/** Each row is packed from a list of missing combinations, as long as this share of the work allows. */
export const PACKED_LIST = { least: 2_000, most: 2e5, share: 0.7 };
/** A list that is only a sample is drawn afresh once no more than this share of it is left. */
const STALE_SAMPLE = 0.7;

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
  if (!meter.spendIfEnough(WORK.leftovers.setUp(tracked, strength, sets.length, sizes.length))) return false;

  const table = new MissingTable(sizes, sets);
  for (const row of rows) {
    table.add(row);
    if (!meter.spend(WORK.leftovers.markRowCovered(strength, sets.length))) return false;
  }
  const columns = [...new Set(sets.flat())];
  const fill = (row: IndexRow): boolean => {
    for (const column of columns) {
      if (row[column] !== FREE || table.count === 0) continue;
      meter.spend(WORK.leftovers.fillCell(table.fill(row, column), strength, sizes[column]));
    }
    return meter.spend(WORK.leftovers.findFreeCells(columns.length));
  };
  if (!rows.every(fill)) return false;

  /** Packs into the row at `place`, which may be a new one, and tells whether to go on. */
  const packInto = (place: number, packer: RowPacker): boolean => {
    if (place === rows.length) rows.push(sizes.map(() => FREE));
    if (rows.length >= rowsToBeat || !meter.spend(WORK.leftovers.visitRow(sizes.length))) return false;
    if (rows[place].includes(FREE)) packer.pack(rows[place], meter);
    return true;
  };
  const shape = { strength, columns: columns.length, values: power(tracked / sets.length, 1 / strength) };
  const freeRows = rows.filter((row) => row.includes(FREE)).length;
  for (;;) {
    const newRows = rowsToPack(table.count, shape);
    const affordable =
      (PACKED_LIST.share * meter.remaining) / WORK.leftovers.expectedPacking(2, strength, newRows, freeRows);
    const most = Math.max(PACKED_LIST.least, Math.min(PACKED_LIST.most, affordable));
    if (table.count <= most) break;
    const spacing = Math.ceil(table.count / most);
    const packer = new RowPacker(table.list(spacing), sizes, strength);
    meter.spend(WORK.leftovers.listMissing(tracked / spacing, packer.remaining));
    for (const stale = STALE_SAMPLE * packer.remaining; packer.remaining > stale && table.count > most;) {
      if (!packInto(rows.length, packer)) return false;
      table.add(rows.at(-1)!);
      meter.spend(WORK.leftovers.markRowCovered(strength, sets.length));
      fill(rows.at(-1)!);
    }
  }
  const packer = new RowPacker(table.list(1), sizes, strength);
  for (let place = 0; packer.remaining > 0; place++) if (!packInto(place, packer)) return false;
  return rows.length < rowsToBeat;
}
