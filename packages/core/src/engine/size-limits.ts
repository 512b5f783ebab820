import { CoverminError } from '../support/covermin-error.js';
import { power, sum } from '../support/exact-math.js';
import { figure, formatNumber, plural } from '../support/wording.js';
import { solverOf } from './constraints/solver.js';
import { countValidRows } from './constraints/valid-rows.js';
import { boundFromSizes, largestSet } from './coverage/lower-bound.js';
import { checkCanBeWalked } from './coverage/verifier.js';
import { greedyRows } from './initial/chance-coverage.js';
import { bytesPerCombination } from './mpo/dense-table.js';
import type { Grid } from './problem/grid.js';
import type { Part } from './problem/part.js';
import type { Problem } from './problem/problem.js';
import { combinationsIn } from './search/effort.js';
import type { SearchSettings } from './task.js';

const MIB = power(2, 20);
/** A row passes through several forms on its way out: drafts, grids, arrays and JSON text. */
const BYTES_PER_CELL = 40;
const BYTES_PER_ROW = 400;
/** A lane has a cell's value, loss and age, and its best array. */
const LANE_BYTES_PER_CELL = 20;
/** A listed table has a few bits for each combination. */
export const LISTED_BYTES = 1;
/** A table numbers its combinations in 32 bits. */
const MOST_COMBINATIONS = power(2, 31) - 1;

/** Refuses a problem that is too large, before anything large is allocated. The rows of all its parts add up. */
export function checkSize(problem: Problem, parts: Part[], settings: SearchSettings): void {
  const rowCount = sum(parts.map(leastRows));
  const mebibytes = rowBytes(problem.sizes, rowCount) / MIB;
  if (mebibytes > settings.maxMemory) {
    throw new CoverminError(
      'LIMIT',
      `The suite may need ${figure(rowCount)} rows or more, which take about ${figure(Math.ceil(mebibytes))} MiB; the limit is ` +
        `${formatNumber(settings.maxMemory)} MiB. Lower the strength, keep the higher one for groups of parameters, ` +
        'split the model, or raise maxMemory (--max-memory).',
    );
  }
  checkCanBeWalked(problem, fitsTable(parts[0], LISTED_BYTES, settings) ? rowCount : greedyRows(parts[0]));
  if (settings.maxRows === undefined || sum(parts.map(boundFromSizes)) <= settings.maxRows) return;
  // Rules may leave a part with no row at all, which only a solver can tell.
  const inhabited = parts.filter((part) => solverOf(part).allows([]));
  checkRowCount(sum(inhabited.map(boundFromSizes)), settings, 'at least');
}

/** Refuses strength 'all' where there are too many valid rows. */
export function checkAllRowsSize(problem: Problem, settings: SearchSettings): void {
  const fitting = howManyFit(rowBytes(problem.sizes, 1), settings);
  const count = countValidRows(problem, Math.min(fitting, settings.maxRows ?? Infinity));
  checkRowCount(count, settings, 'at least');
  if (count <= fitting) return;
  throw new CoverminError(
    'LIMIT',
    `The model has at least ${figure(count)} valid rows, and ${formatNumber(settings.maxMemory)} MiB hold about ` +
      `${formatNumber(fitting)}. Give a strength from 1 to 6 instead of 'all', or raise maxMemory (--max-memory).`,
  );
}

export function checkRowCount(
  rowCount: number,
  { maxRows }: SearchSettings,
  precision?: 'at least' | 'about',
): void {
  if (maxRows === undefined || rowCount <= maxRows) return;
  throw new CoverminError(
    'LIMIT',
    `The suite needs ${precision ? `${precision} ` : ''}${figure(rowCount)} rows; the limit is ` +
      `${plural(maxRows, 'row')}. Lower the strength, use fewer values, or raise maxRows.`,
  );
}

/** Is there room for so many bytes for each of the part's combinations, beside the fewest rows that it could have? */
export function fitsTable(part: Part, bytesEach: number, settings: SearchSettings): boolean {
  const combinations = combinationsIn(part);
  const bytes = combinations * bytesEach + rowBytes(part.sizes, leastRows(part));
  return combinations <= MOST_COMBINATIONS && howManyFit(bytes, settings) >= 1;
}

export function howManyFit(bytesEach: number, { maxMemory }: SearchSettings): number {
  return Math.floor((maxMemory * MIB) / bytesEach);
}

export function denseBytes(part: Part, { rowCount }: Grid): number {
  return combinationsIn(part) * bytesPerCombination(rowCount);
}

/** How many lanes' tables fit in memory at once. */
export function tablesThatFit(tableBytes: number, { cells }: Grid, settings: SearchSettings): number {
  return howManyFit(tableBytes + cells.length * LANE_BYTES_PER_CELL, settings);
}

/** Unless rules forbid some of the combinations of its largest column set. */
function leastRows(part: Part): number {
  return Math.max(0, ...part.blocks.map((block) => largestSet(part, block)));
}

function rowBytes(sizes: number[], rowCount: number): number {
  return rowCount * (sizes.length * BYTES_PER_CELL + BYTES_PER_ROW);
}
