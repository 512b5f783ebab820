import { FREE, type Cells, type IndexRow } from '../engine/problem/problem.js';
import type { ModelTable } from './compiled-model.js';
import { printable } from './keys.js';

/** A combination as every message writes it: `browser=safari, os=macos`. */
export function describeCells({ parameters }: Pick<ModelTable, 'parameters'>, cells: Cells): string {
  return cells
    .map(([column, value]) => `${printable(parameters[column].name)}=${parameters[column].values[value].key}`)
    .join(', ');
}

/** The cells of a row that are not free. */
export function cellsOf(row: IndexRow): Cells {
  return row.flatMap((value, column): Cells => (value === FREE ? [] : [[column, value]]));
}
