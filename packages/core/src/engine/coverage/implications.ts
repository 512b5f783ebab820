import { hasBit, offsetsOf } from '../../support/bits.js';
import type { Solver } from '../constraints/solver.js';
import { columnIn, valueIn } from '../problem/cell-code.js';
import type { Part } from '../problem/part.js';
import type { Cells } from '../problem/problem.js';
import type { CombinationIndex } from './combination-index.js';

/** Which values bring others with them. Plain data, so it can cross threads. */
export interface Implications {
  /** Where each column's values start in the lists below. */
  offsets: Int32Array;
  /** For each value, how many conclusions follow from it. The more there are, the fewer rows it fits. */
  reach: Int32Array;
  /** For each value, some that imply it, least reach first. Following these never leads in a circle. */
  impliers: Cells[];
}

/** A value's weakest impliers are the likeliest to stand beside any other, so a few of them are enough. */
const MOST_IMPLIERS = 16;

export function findImplications({ sizes, blocks, inactiveValues }: Part, solver: Solver): Implications {
  const offsets = offsetsOf(sizes);
  const reach = new Int32Array(offsets[sizes.length]);
  const impliers = Array.from(reach, (): Cells => []);
  const numberOf = ([column, value]: Cells[number]): number => offsets[column] + value;
  const cells = [...new Set(blocks.flatMap(({ columns }) => columns))]
    .filter((column) => solver.isConstrained(column))
    .flatMap((column) => Array.from({ length: sizes[column] }, (_, value): Cells[number] => [column, value]))
    .filter(([column, value]) => value !== inactiveValues[column]);
  for (const cell of cells) if (solver.assume([cell])) reach[numberOf(cell)] = solver.conclusions().length;

  const isEarlier = new Uint8Array(reach.length);
  for (const cell of cells.sort((a, b) => reach[numberOf(a)] - reach[numberOf(b)])) {
    if (!solver.assume([cell])) continue;
    for (const code of solver.conclusions()) {
      const implied = code < 0 ? -1 : offsets[columnIn(code)] + valueIn(code);
      if (implied >= 0 && isEarlier[implied] && impliers[implied].length < MOST_IMPLIERS)
        impliers[implied].push(cell);
    }
    isEarlier[numberOf(cell)] = 1;
  }
  return { offsets, reach, impliers };
}

export function reachOf({ offsets, reach }: Implications, cells: Cells): number {
  let sum = 0;
  for (let j = 0; j < cells.length; j++) sum += reach[offsets[cells[j][0]] + cells[j][1]];
  return sum;
}

/**
 * One of the combinations in `among` that implies this one, or -1. If a implies b, a row with (a, x) has (b, x), so a
 * search that covers the first can forget the second. `cells` are in the order of their places.
 */
export function strongerThan(
  cells: Cells,
  index: CombinationIndex,
  among: Int32Array,
  { offsets, impliers }: Implications,
): number {
  for (let j = 0; j < cells.length; j++) {
    const others = impliers[offsets[cells[j][0]] + cells[j][1]];
    for (let i = 0; i < others.length; i++) {
      const stronger = index.numberWith(cells, j, others[i]);
      if (stronger >= 0 && hasBit(among, stronger)) return stronger;
    }
  }
  return -1;
}
