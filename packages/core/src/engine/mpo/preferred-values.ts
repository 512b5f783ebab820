import type { Meter } from '../../support/meter.js';
import type { Grid } from '../problem/grid.js';
import { CoverTable } from './cover-table.js';
import type { SearchContext } from './search.js';

/** Gives each redundant cell the heaviest value that it may take. `weights` are by the problem's value indexes. */
export function preferHeavyValues(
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
