import type { Meter } from '../../../support/meter.js';
import { RowSets } from '../../coverage/row-sets.js';
import { rowOf, toGrid, toRows } from '../../problem/grid.js';
import { type Cells, FREE } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import type { SearchContext } from '../search.js';
import { type MarkedArray, forEachCombination } from './redundancy-detector.js';

export interface Reduction {
  /** The row to remove. */
  row: number;
  /** How many of its own combinations found no other place. */
  missing: number;
  /** The other rows' cells that take in the rest. */
  copies: [row: number, column: number, value: number][];
}

/**
 * The paper's row reducer (section 2.3): the first row whose removal leaves the fewest combinations missing, once its
 * own have been copied into redundant cells. Nothing if no row may go, or the meter runs out.
 */
export function reduceRow(
  context: Pick<SearchContext, 'part' | 'needed' | 'solver'>,
  { rows, fixed }: MarkedArray,
  meter: Meter,
): Reduction | undefined {
  const { part, solver } = context;
  // For each row, the column sets on which only it holds its combination in fixed cells, each preceded by its length.
  const ownSets: number[][] = rows.map(() => []);
  forEachCombination(context, fixed, meter, (columns, holders, count) => {
    if (count === 1) ownSets[holders[0]].push(columns.length, ...columns);
  });

  const width = part.sizes.length;
  const grid = toGrid(rows, width);
  const sets = new RowSets(part.sizes, rows.length);
  fixed.forEach((row, index) => sets.toggleRow(index, row));
  const marks = toRows(toGrid(fixed, width));
  const mark = (row: number, column: number, value: number): void => {
    sets.toggle(row, column, marks[row][column]);
    sets.toggle(row, column, (marks[row][column] = value));
    grid.cells[row * width + column] = value === FREE ? rows[row][column] : value;
  };

  const copy = (cells: Cells, reduction: Reduction): boolean => {
    for (let host = sets.next(cells, 0, true); host >= 0; host = sets.next(cells, host + 1, true)) {
      if (host === reduction.row) continue;
      const fresh = cells.filter(([column]) => marks[host][column] === FREE);
      for (const [column, value] of fresh) mark(host, column, value);
      if (fresh.every(([column]) => solver.checker.brokenAt(column, rowOf(grid, host), 0) < 0)) {
        for (const [column, value] of fresh) reduction.copies.push([host, column, value]);
        return true;
      }
      for (const [column] of fresh) mark(host, column, FREE);
    }
    return false;
  };

  let best: Reduction | undefined;
  for (let row = part.required.length; row < rows.length && best?.missing !== 0; row++) {
    const reduction: Reduction = { row, missing: 0, copies: [] };
    const own = ownSets[row];
    for (let at = 0; at < own.length && reduction.missing < (best?.missing ?? Infinity); at += own[at] + 1) {
      const cells: Cells = own.slice(at + 1, at + 1 + own[at]).map((column) => [column, rows[row][column]]);
      if (!copy(cells, reduction)) reduction.missing++;
      if (!meter.spend(WORK.paper.copyCombination(sets.words))) return undefined;
    }
    for (const [host, column] of reduction.copies) mark(host, column, FREE);
    if (reduction.missing < (best?.missing ?? Infinity)) best = reduction;
  }
  return meter.exhausted ? undefined : best;
}
