import { hasBit } from '../../../support/bits.js';
import type { Meter } from '../../../support/meter.js';
import { indexBlocks } from '../../coverage/combination-index.js';
import { forEachColumnSet } from '../../problem/blocks.js';
import { type IndexRow, FREE } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import type { SearchContext } from '../search.js';

/** An array whose cells are told apart as fixed or redundant. */
export interface MarkedArray {
  /** Whole, valid rows. */
  rows: IndexRow[];
  /** The same rows with every redundant cell free. */
  fixed: IndexRow[];
}

type Goal = Pick<SearchContext, 'part' | 'needed'>;

/**
 * The paper's redundancy detector (section 2.2), or nothing if the meter runs out.
 * `known` is `rows` with the cells that are redundant from the start, such as NIST's `-`, made free.
 */
export function detectRedundancy(
  goal: Goal,
  rows: IndexRow[],
  known: IndexRow[],
  meter: Meter,
): MarkedArray | undefined {
  const { required } = goal.part;
  const fixed = rows.map((row, index) => required[index]?.slice() ?? row.map(() => FREE));
  const fix = (row: number, columns: number[]): void => {
    for (const column of columns) fixed[row][column] = rows[row][column];
  };

  // Scan 1: a combination that is covered once fixes its cells.
  forEachCombination(goal, known, meter, (columns, holders, count) => {
    if (count === 1) fix(holders[0], columns);
  });

  // Scan 2: every other combination gets fixed cells too, in the row where that takes the fewest new ones.
  forEachCombination(goal, known, meter, (columns, holders, count) => {
    let best = -1;
    let fewest = Infinity;
    for (let i = 0; i < count && fewest > 0; i++) {
      let unfixed = 0;
      for (const column of columns) unfixed += Number(fixed[holders[i]][column] === FREE);
      if (unfixed < fewest) [best, fewest] = [holders[i], unfixed];
    }
    if (fewest > 0) fix(best, columns);
  });
  if (meter.exhausted) return undefined;

  // Scan 3: rows without a fixed cell go, but for the first where nothing is fixed at all: a part needs a row.
  const holdsFixed = fixed.map((row) => row.some((value) => value !== FREE));
  const alwaysKept = Math.max(required.length, holdsFixed.includes(true) ? 0 : 1);
  const stays = (_: IndexRow, row: number): boolean => row < alwaysKept || holdsFixed[row];
  return { rows: rows.filter(stays), fixed: fixed.filter(stays) };
}

/** Visits each needed combination that `rows` cover, with the first `count` of `holders` being the rows that do. */
export function forEachCombination(
  { part, needed }: Goal,
  rows: IndexRow[],
  meter: Meter,
  visit: (columns: number[], holders: Int32Array, count: number) => void,
): void {
  const byColumn = part.sizes.map((_, column) => Int16Array.from(rows, (row) => row[column]));
  const codes = new Int32Array(rows.length);
  const nextHolder = new Int32Array(rows.length);
  const holders = new Int32Array(rows.length);
  let firstHolder = new Int32Array(0);

  indexBlocks(part.sizes, part.blocks).forEach((index, number) =>
    forEachColumnSet(part.blocks[number], (columns) => {
      if (meter.exhausted) return;
      let codeCount = 1;
      codes.fill(0);
      for (const column of columns) {
        const cells = byColumn[column];
        const size = part.sizes[column];
        for (let row = 0; row < codes.length; row++) {
          codes[row] = codes[row] < 0 || cells[row] === FREE ? -1 : codes[row] * size + cells[row];
        }
        codeCount *= size;
      }
      if (firstHolder.length < codeCount) firstHolder = new Int32Array(codeCount);
      firstHolder.fill(-1, 0, codeCount);
      for (let row = codes.length - 1; row >= 0; row--) {
        if (codes[row] < 0) continue;
        nextHolder[row] = firstHolder[codes[row]];
        firstHolder[codes[row]] = row;
      }
      for (let code = 0; code < codeCount; code++) {
        let count = 0;
        for (let row = firstHolder[code]; row >= 0; row = nextHolder[row]) holders[count++] = row;
        if (count === 0 || (needed && !hasBit(needed, index.numberIn(rows[holders[0]], columns)))) continue;
        visit(columns, holders, count);
      }
      meter.spend(WORK.paper.scanColumnSet(rows.length, columns.length, codeCount));
    }),
  );
}
