import { lowestBit } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { indexBlocks } from '../coverage/combination-index.js';
import { reachOf, strongerThan } from '../coverage/implications.js';
import { askedCombinations, scannedRows, type Target } from '../coverage/needed-combinations.js';
import { RareScan, type ScannedRows } from '../coverage/rare-scan.js';
import type { Grid } from '../problem/grid.js';
import type { Cells } from '../problem/problem.js';
import { WORK } from '../work-costs.js';

const MOST_FOUND = 100_000;

/**
 * Needed combinations that one row of a complete array alone covers. A clique as large as the array has one of these in
 * each row, so those of the rows that have fewest come first.
 */
export function rareCombinations(target: Target, grid: Grid, meter: Meter): Cells[] {
  const rows = scannedRows(target.part, grid);
  const found = scan(target, rows, 2, meter).map((cells) => ({
    cells,
    row: rows.rowSets.next(cells, 0, false),
  }));
  const counts = new Int32Array(grid.rowCount);
  for (const { row } of found) counts[row]++;
  return found.sort((a, b) => counts[a.row] - counts[b.row]).map(({ cells }) => cells);
}

/** Needed combinations that no row covers. There are some unless the array is complete. */
export function missingCombinations(target: Target, grid: Grid, meter: Meter): Cells[] {
  return scan(target, scannedRows(target.part, grid), 1, meter);
}

/** It leaves out those that another implies, and puts first those that reach furthest. */
function scan(
  { part, needed, implications }: Target,
  rows: ScannedRows,
  enough: 1 | 2,
  meter: Meter,
): Cells[] {
  const wanted = needed ?? askedCombinations(part, meter);
  const found: { cells: Cells; reach: number }[] = [];
  for (const index of indexBlocks(part.sizes, part.blocks)) {
    new RareScan(index, rows, meter).run(wanted, enough, (first, rare) => {
      for (let rest = rare; rest !== 0 && found.length < MOST_FOUND; rest &= rest - 1) {
        const cells = index.cellsOf(first + lowestBit(rest));
        meter.spend(WORK.listed.examine);
        if (strongerThan(cells, index, wanted, implications) < 0)
          found.push({ cells, reach: reachOf(implications, cells) });
      }
    });
  }
  meter.spend(WORK.clique.rank * found.length);
  return found.sort((a, b) => b.reach - a.reach).map(({ cells }) => cells);
}
