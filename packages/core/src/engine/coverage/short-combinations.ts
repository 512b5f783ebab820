import { invalidColumns } from '../constraints/broken-rules.js';
import { shortAssignments } from '../constraints/valid-rows.js';
import { blocksOf, isExcepted } from '../problem/blocks.js';
import { activeSize, type Cells, FREE, type IndexRow, type Problem, rowWith } from '../problem/problem.js';
import { Possibilities } from './possibilities.js';

/**
 * The combinations that `when` cuts short: values of fewer of a group's parameters than its strength, beside which no
 * other member can be active. No combination of the group's strength holds them, so each is needed for its own sake.
 * With `c` active only if `a = 1`, a group of `a`, `b` and `c` at strength 3 has the short combination `a = 2, b = 1`.
 */
export function shortCombinations(problem: Problem): Cells[] {
  const { strength, groups, inactiveValues } = problem;
  if (strength === 'all' || groups.length === 0) return [];
  const blocks = blocksOf(problem);
  const lowestStrength = Math.min(strength, ...groups.map((group) => group.strength));
  const isAskedForAnyway = (columns: number[]): boolean =>
    columns.length <= lowestStrength ||
    blocks.some(
      (block) =>
        block.strength === columns.length &&
        columns.every((column) => block.columns.includes(column)) &&
        !isExcepted(block, columns),
    );
  const possibilities = new Possibilities(problem);
  const canJoin = (cells: Cells, column: number): boolean =>
    [...Array(activeSize(problem, column)).keys()].some(
      (value) =>
        !problem.invalidValues[column].includes(value) && possibilities.has([...cells, [column, value]]),
    );

  const found = new Map<string, Cells>();
  for (const group of groups) {
    for (const row of shortAssignments(problem, group)) {
      const active = group.columns.filter((column) => row[column] !== inactiveValues[column]);
      const cells = active.map((column): Cells[number] => [column, row[column]]);
      if (isAskedForAnyway(active) || !possibilities.has(cells)) continue;
      if (group.columns.some((column) => !active.includes(column) && canJoin(cells, column))) continue;
      found.set(String(cells), cells);
    }
  }
  return [...found.values()];
}

/** Finds the first of some valid rows that covers a combination, or -1. */
export function firstCovering(problem: Problem, rows: IndexRow[]): (cells: Cells) => number {
  const byColumns = new Map<string, Map<string, number>>();
  const placesOn = (columns: number[]): Map<string, number> => {
    const places = new Map<string, number>();
    rows.forEach((row, index) => {
      const values = String(columns.map((column) => row[column]));
      const counts = invalidColumns(problem, row).every((column) => columns.includes(column));
      if (counts && !places.has(values)) places.set(values, index);
    });
    return places;
  };
  return (cells) => {
    const columns = cells.map(([column]) => column);
    if (!byColumns.has(String(columns))) byColumns.set(String(columns), placesOn(columns));
    return byColumns.get(String(columns))!.get(String(cells.map(([, value]) => value))) ?? -1;
  };
}

/** Partial rows that cover these combinations. Those of different groups share a row where they can. */
export function rowsCovering(problem: Problem, combinations: Cells[]): IndexRow[] {
  const possibilities = new Possibilities(problem);
  const rows: IndexRow[] = [];
  const isWhollyValid = (row: IndexRow): boolean => invalidColumns(problem, row).length === 0;
  const withCells = (row: IndexRow, cells: Cells): IndexRow =>
    cells.reduce((filled, [column, value]) => filled.with(column, value), row);
  for (const cells of combinations) {
    const alone = rowWith(problem, cells);
    const canHost = (row: IndexRow): boolean =>
      cells.every(([column, value]) => row[column] === FREE || row[column] === value) &&
      isWhollyValid(row) &&
      possibilities.counts(withCells(row, cells));
    const host = isWhollyValid(alone) ? rows.findIndex(canHost) : -1;
    if (host < 0) rows.push(alone);
    else rows[host] = withCells(rows[host], cells);
  }
  return rows;
}
