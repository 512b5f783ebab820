import type { Rule } from './rule.js';

/** A cell that holds no value yet. */
export const FREE = -1;

/** One value index for each column, or {@link FREE} where that is allowed. */
export type IndexRow = number[];

/** Some columns with a value each, in column order. */
export type Cells = [column: number, value: number][];

/** Columns whose combinations have a strength of their own. */
export interface ColumnGroup {
  /** Ascending. */
  columns: number[];
  /** From 1 to the number of columns. */
  strength: number;
}

/** A model reduced to integers: all that the engine sees. Plain JSON, so it can cross threads. */
export interface Problem {
  /** The number of values in each column, its inactive value included. */
  sizes: number[];
  /** From 1 to the number of columns, or every valid row. */
  strength: number | 'all';
  groups: ColumnGroup[];
  /** Columns that are part of no combination, ascending. They have no invalid values, and are in no group. */
  exempt?: number[];
  /** Columns that are dear to change, ascending. The values that a row has in them are its set-up. */
  costly?: number[];
  /** A valid row passes every rule and holds at most one invalid value. No rule has to state the latter. */
  rules: Rule[];
  /** For each column, its `invalid()` values. */
  invalidValues: number[][];
  /**
   * For each column, the value that stands for "switched off by `when`", or {@link FREE} if it has none.
   * Rules decide where it stands. It is part of no combination.
   */
  inactiveValues: number[];
  /** Rows that must appear, with {@link FREE} in the cells left to the engine. */
  required: IndexRow[];
  /** For each column, a preference for each value. It only settles cells that coverage leaves open. */
  weights?: number[][];
}

/** A problem with nothing but sizes and a strength. */
export function plainProblem(sizes: number[], strength: number | 'all'): Problem {
  return {
    sizes,
    strength,
    groups: [],
    rules: [],
    invalidValues: sizes.map(() => []),
    inactiveValues: sizes.map(() => FREE),
    required: [],
  };
}

/** The columns whose values have to be covered: all but the exempt ones. */
export function coveredColumns({ sizes, exempt }: Problem): number[] {
  const left = new Set(exempt);
  return [...sizes.keys()].filter((column) => !left.has(column));
}

/** A row with its exempt cells left free. */
export function withoutExempt({ exempt }: Problem, row: IndexRow): IndexRow {
  if (!exempt) return row;
  const rest = [...row];
  for (const column of exempt) rest[column] = FREE;
  return rest;
}

/** Where rows are needed for their own sake, two with the same key count as one: they differ only in exempt cells. */
export function coveredKey(problem: Problem, row: IndexRow): string {
  return withoutExempt(problem, row).join();
}

/** Has the row a value in every column that is not exempt? */
export function fillsCovered(problem: Problem, row: IndexRow): boolean {
  if (!row.includes(FREE)) return true;
  return withoutExempt(problem, row).filter((value) => value === FREE).length === problem.exempt?.length;
}

/** Does `row` hold every cell of `partial` that is not free? */
export function agreesWith(row: IndexRow, partial: IndexRow): boolean {
  return partial.every((value, column) => value === FREE || value === row[column]);
}

/** The cells of a row that are not free. */
export function cellsOf(row: IndexRow): Cells {
  return [...row.entries()].filter(([, value]) => value !== FREE);
}

/** The partial row that has just these cells. */
export function rowWith({ sizes }: Problem, cells: Cells): IndexRow {
  const row = sizes.map(() => FREE);
  for (const [column, value] of cells) row[column] = value;
  return row;
}

/** A first array from outside the engine. */
export interface Start {
  /** What the summary calls it. */
  name: string;
  /** They may hold free cells. */
  rows: IndexRow[];
}

/** The number of a column's values, without the inactive one. That is last, and is part of no combination. */
export function activeSize({ sizes, inactiveValues }: Problem, column: number): number {
  return sizes[column] - Number(inactiveValues[column] !== FREE);
}

/** The ways to combine the values that have to be covered, constraints aside. */
export function exhaustiveRows(problem: Problem): bigint {
  return coveredColumns(problem).reduce((rows, column) => rows * BigInt(activeSize(problem, column)), 1n);
}
