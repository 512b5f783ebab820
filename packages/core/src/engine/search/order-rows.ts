import type { Meter } from '../../support/meter.js';
import { greedyOrder, type RankedRow } from '../coverage/greedy-order.js';
import { CoverTable } from '../mpo/cover-table.js';
import type { SearchContext } from '../mpo/search.js';
import type { PartTask } from '../parts.js';
import { type Grid, toRows } from '../problem/grid.js';
import type { Goal } from './goal.js';

/** The rows of a finished array: the required ones, and then the others with those that add most first. */
export function orderRows(task: PartTask, { part, needed }: Goal, grid: Grid): RankedRow[] {
  const { problem, solver, meter, planner, monitor } = task;
  const { weights } = problem;
  const rows = toRows(weights ? preferHeavyValues({ part, needed, solver }, grid, weights, meter) : grid);
  const asFound = rows.map((row) => ({ row, gain: Number.MAX_VALUE }));
  if (!planner.canOrder(part, rows.length, monitor.signals.interrupted)) return asFound;
  return asFound.slice(0, part.required.length).concat(greedyOrder(part, needed, rows, meter));
}

/** Gives each redundant cell the heaviest value that it may take. `weights` are by the problem's value indexes. */
function preferHeavyValues(
  { part, needed, solver }: Pick<SearchContext, 'part' | 'needed' | 'solver'>,
  grid: Grid,
  weights: number[][],
  meter: Meter,
): Grid {
  const table = new CoverTable(part, needed, grid, meter);
  if (meter.exhausted) return grid;
  const { cells, losses, locked, width } = table;
  for (let cell = 0; cell < cells.length; cell++) {
    const column = cell % width;
    const weightOf = (value: number): number => weights[column][part.values[column][value]];
    for (let value = 0; value < part.sizes[column] && losses[cell] === 0 && !locked[cell]; value++) {
      if (
        weightOf(value) > weightOf(cells[cell]) &&
        solver.checker.allowsChange(column, value, cells, cell - column)
      ) {
        table.setCell((cell - column) / width, column, value);
      }
    }
    meter.spend(table.takeWork());
  }
  return table.snapshot();
}
