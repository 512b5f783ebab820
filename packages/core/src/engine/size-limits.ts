import { CoverminError } from '../support/covermin-error.js';
import { power } from '../support/exact-math.js';
import { formatNumber, plural } from '../support/wording.js';
import { solverOf } from './constraints/solver.js';
import { countValidRows } from './constraints/valid-rows.js';
import { boundFromSizes, largestSet } from './coverage/lower-bound.js';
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
/** Pairs can be searched on a listed table, which has a few bits for each. */
const BYTES_PER_PAIR = 1;
/** Combinations are numbered in 32 bits. */
const MOST_COMBINATIONS = power(2, 31) - 1;

/**
 * Refuses a problem that is too large, before anything large is allocated.
 * The parts take turns with their tables, but the rows of all of them add up.
 */
export function checkSize(parts: Part[], settings: SearchSettings): void {
  const counts = parts.map(combinationsIn);
  const combinations = counts.reduce((most, count) => Math.max(most, count));
  const rowCount = sum(
    parts.map((part) => Math.max(0, ...part.blocks.map((block) => largestSet(part, block)))),
  );
  const isPairwise = parts[0].blocks.every(({ strength }) => strength <= 2);
  const mebibytes = Math.ceil(
    (combinations * (isPairwise ? BYTES_PER_PAIR : bytesPerCombination(0)) +
      rowBytes(parts[0].sizes, rowCount)) /
      MIB,
  );
  const size = `The model has ${figure(sum(counts))} combinations`;
  if (mebibytes > settings.maxMemory) {
    const raise = combinations > MOST_COMBINATIONS ? '' : ', or raise maxMemory (--max-memory)';
    throw new CoverminError(
      'LIMIT',
      `${size}, which take about ${figure(mebibytes)} MiB; the limit is ${formatNumber(settings.maxMemory)} MiB. ` +
        `Lower the strength, keep the higher one for groups of parameters, or split the model${raise}.`,
    );
  }
  if (combinations > MOST_COMBINATIONS) {
    throw new CoverminError(
      'LIMIT',
      `${size}; the limit is ${formatNumber(MOST_COMBINATIONS)}. Lower the strength, or split the model.`,
    );
  }
  if (settings.maxRows === undefined || sum(parts.map(boundFromSizes)) <= settings.maxRows) return;
  // Rules may leave a part with no row at all, which only a solver can tell.
  const inhabited = parts.filter((part) => solverOf(part).allows([]));
  checkRowCount(sum(inhabited.map(boundFromSizes)), settings, 'at least');
}

/** Refuses strength 'all' where there are too many valid rows. */
export function checkAllRowsSize(problem: Problem, settings: SearchSettings): void {
  const fitting = Math.floor((settings.maxMemory * MIB) / rowBytes(problem.sizes, 1));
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

export function denseBytes(part: Part, { rowCount }: Grid): number {
  return combinationsIn(part) * bytesPerCombination(rowCount);
}

/** How many lanes' tables fit in memory at once. */
export function tablesThatFit(tableBytes: number, { cells }: Grid, { maxMemory }: SearchSettings): number {
  return Math.floor((maxMemory * MIB) / (tableBytes + cells.length * LANE_BYTES_PER_CELL));
}

function rowBytes(sizes: number[], rowCount: number): number {
  return rowCount * (sizes.length * BYTES_PER_CELL + BYTES_PER_ROW);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function figure(count: number): string {
  if (!Number.isFinite(count)) return '1e308';
  return count < 1e15 ? formatNumber(count) : count.toExponential(1).replace('+', '');
}
