import type { Solver } from '../constraints/solver.js';
import type { Block } from '../problem/blocks.js';
import { columnIn } from '../problem/cell-code.js';
import type { Part } from '../problem/part.js';
import { FREE } from '../problem/problem.js';

/**
 * The part without those columns of its blocks that have one possible value, or whose value follows from that of one
 * other column. An array that covers the smaller blocks covers the whole ones.
 *
 * Say b follows from a. A combination with b comes with the one that has a in its place. If it has a already, any
 * further column will do, so as many columns as the strength must stay that are never inactive.
 */
export function withMergedColumns(part: Part, solver: Solver): Part {
  if (part.rules.length === 0) return part;
  const blocks = part.blocks.map((block) =>
    block.except.length > 0 ? block : { ...block, columns: independentColumns(part, block, solver) },
  );
  return { ...part, blocks };
}

function independentColumns(part: Part, { columns, strength }: Block, solver: Solver): number[] {
  const isAlwaysActive = (column: number): boolean => part.inactiveValues[column] === FREE;
  const left = new Set(columns);
  let spare = columns.filter(isAlwaysActive).length - strength;
  if (spare < 0) return columns;
  const merge = (column: number): void => {
    if (!left.has(column) || (isAlwaysActive(column) && spare === 0)) return;
    left.delete(column);
    if (isAlwaysActive(column)) spare--;
  };

  const ruled = columns.filter((column) => solver.isConstrained(column));
  const possible = ruled.map((column) =>
    [...Array(part.sizes[column]).keys()].filter((value) => solver.allows([[column, value]])),
  );
  ruled.forEach((column, at) => possible[at].length === 1 && merge(column));
  /** For each column, how many values of the column in hand force a value on it. */
  const forcings = new Int32Array(part.sizes.length);
  ruled.forEach((column, at) => {
    if (!left.has(column) || !isAlwaysActive(column)) return;
    const forced: number[] = [];
    for (const value of possible[at]) {
      solver.assume([[column, value]]);
      for (const cell of solver.conclusions()) if (cell >= 0) forced.push(columnIn(cell));
    }
    for (const other of forced)
      if (++forcings[other] === possible[at].length && other !== column) merge(other);
    for (const other of forced) forcings[other] = 0;
  });
  return [...left];
}
