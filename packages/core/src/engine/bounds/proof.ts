import { hasBit } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { newSolver, type Solver } from '../constraints/solver.js';
import { indexBlocks } from '../coverage/combination-index.js';
import { scannedRows, type Target } from '../coverage/needed-combinations.js';
import { isExcepted } from '../problem/blocks.js';
import { type Grid, toGrid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import type { Cells, IndexRow } from '../problem/problem.js';
import { edgeCount } from '../problem/rule.js';
import { WORK } from '../work-costs.js';
import { fittingProblem } from './fitting-problem.js';

/** Why no suite for a part has fewer rows than some number. */
export interface Proof {
  /** Combinations of which no two fit in one row. */
  clique: Cells[];
  /** Combinations that do not fit in so many rows together with the clique. */
  overflow?: { combinations: Cells[]; rowCount: number };
}

export function boundOf({ clique, overflow }: Proof): number {
  return overflow ? overflow.rowCount + 1 : clique.length;
}

/**
 * Checks a proof about the rows besides `given`. It does so with solvers of its own, and with nothing from the search but an array of valid rows, which shows that
 * the proof's combinations are possible. `undefined` means that the meter ran out.
 */
export function checkProof(
  { part, needed }: Target,
  given: IndexRow[],
  proof: Proof,
  grid: Grid,
  meter: Meter,
): boolean | undefined {
  const { clique, overflow } = proof;
  const { rowSets } = scannedRows(part, grid);
  const isLeft = notIn(part, given);
  const indexes = indexBlocks(part.sizes, part.blocks);
  const isNeeded = (cells: Cells): boolean => {
    const block = blockOf(part, cells);
    if (block < 0 || rowSets.next(cells, 0, false) < 0 || !isLeft(cells)) return false;
    // When a suite is only shrunk, not all that is possible is needed.
    return !needed || hasBit(needed, indexes[block].numberOf(cells));
  };
  if (!clique.every(isNeeded) || overflow?.combinations.every(isNeeded) === false) return false;

  const solver = newSolver(part, meter);
  for (const [at, member] of clique.entries()) {
    if (!meter.spend(WORK.clique.step(at))) return undefined;
    if (fitsWithAny(member, clique.slice(0, at), solver)) return false;
  }
  if (!overflow) return true;
  const problem = fittingProblem(part, clique, overflow.combinations, overflow.rowCount, solver);
  if (!meter.spend(WORK.solver.setUpEdge * edgeCount(problem.rules))) return undefined;
  const fits = newSolver(problem, meter).hasRowWithin(meter);
  return fits === undefined ? undefined : !fits;
}

/** A test for whether none of these rows holds a combination. */
export function notIn(part: Part, rows: IndexRow[]): (cells: Cells) => boolean {
  const { rowSets } = scannedRows(part, toGrid(rows, part.sizes.length));
  return (cells) => rowSets.next(cells, 0, false) < 0;
}

/** The block that asks for a combination, or -1. */
function blockOf({ blocks, inactiveValues }: Part, cells: Cells): number {
  if (cells.some(([column, value]) => value === inactiveValues[column])) return -1;
  const columns = cells.map(([column]) => column);
  return blocks.findIndex(
    (block) =>
      block.strength === new Set(columns).size &&
      columns.every((column) => block.columns.includes(column)) &&
      !isExcepted(block, columns),
  );
}

function fitsWithAny(cells: Cells, others: Cells[], solver: Solver): boolean {
  solver.assume(cells);
  const doubtful = others.filter((other) => !solver.excludesAny(other));
  return doubtful.some((other) => solver.allows(cells.concat(other)));
}
