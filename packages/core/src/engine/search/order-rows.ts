import type { Meter } from '../../support/meter.js';
import { greedyOrder, type RankedRow } from '../coverage/greedy-order.js';
import { DenseTable } from '../mpo/dense-table.js';
import type { SearchContext } from '../mpo/search.js';
import type { PartTask } from '../parts.js';
import { type Grid, toRows } from '../problem/grid.js';
import { denseBytes, tablesThatFit } from '../size-limits.js';
import type { Goal } from './goal.js';

/** The rows of a finished array: the required ones, and then the others with those that add most first. */
export function orderRows(task: PartTask, goal: Goal, grid: Grid): RankedRow[] {
  const { problem, settings, solver, meter } = task;
  const { weights } = problem;
  const canWeigh = weights && tablesThatFit(denseBytes(goal.part, grid), grid, settings) > 0;
  const final = canWeigh ? preferHeavyValues({ ...goal, solver }, grid, weights, meter) : grid;
  return rankedRows(task, final);
}

/** The same for rows whose cells are settled. Where there is no room to order them, they stay as they were found. */
export function rankedRows(
  { part, meter, planner, monitor }: Pick<PartTask, 'part' | 'meter' | 'planner' | 'monitor'>,
  grid: Grid,
): RankedRow[] {
  if (!planner.canOrder(part, grid.rowCount, monitor.signals.interrupted)) return asFound(grid);
  return asFound({ ...grid, rowCount: part.required.length }).concat(greedyOrder(part, grid, meter));
}

export function asFound(grid: Grid): RankedRow[] {
  return toRows(grid).map((row) => ({ row, gain: Number.MAX_VALUE }));
}

/** Gives each redundant cell the heaviest value that it may take. `weights` are by the problem's value indexes. */
function preferHeavyValues(
  { part, needed, solver }: Pick<SearchContext, 'part' | 'needed' | 'solver'>,
  grid: Grid,
  weights: number[][],
  meter: Meter,
): Grid {
  const table = new DenseTable(part, needed, grid, meter);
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
