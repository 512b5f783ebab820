import { cellsOf, coveredColumns, type IndexRow } from '../engine/problem/problem.js';
import { describeBriefly, describeCells, type ModelTable } from './compiled-model.js';
import type { Model } from './model.js';

/** Snapshots are filed under titles, so a model that the first release accepted keeps every parameter in them. */
const MOST_IN_FULL_TITLES = 2_000;
const MOST_IN_BRIEF_TITLES = 6;

/** Registered globally, so that both builds know it. It survives `{ ...model }`. */
const BRIEF = Symbol.for('covermin.briefTitles');

/** Marks a model whose default titles name only its first few covered parameters, whatever its size. */
export function withBriefTitles(model: Model): Model {
  return Object.assign(model, { [BRIEF]: true });
}

/** The titles of a model that has no `title` function. */
export function defaultTitles(model: object, table: ModelTable): (row: IndexRow) => string {
  if (!(BRIEF in model) && table.parameters.length <= MOST_IN_FULL_TITLES)
    return (row) => describeCells(table, cellsOf(row));
  const columns = coveredColumns(table.problem);
  const first = columns.slice(0, MOST_IN_BRIEF_TITLES);
  return (row) =>
    describeBriefly(
      table,
      first.map((column) => [column, row[column]]),
      columns.length,
    );
}
