import { brokenRules, invalidColumns } from '../engine/constraints/broken-rules.js';
import { FREE, type IndexRow, activeSize } from '../engine/problem/problem.js';
import { describeBroken } from '../model/describe-broken.js';
import { printable } from '../model/keys.js';
import { type PackedRows, packRows } from './pack-rows.js';
import type { PairCoverage } from './pair-coverage.js';
import type { ReportInput } from './report-input.js';

/** What the scripts in page/ read. */
export interface PageData extends PackedRows {
  /** `keys` ends with the inactive value's, if there is one; `size` does not count that. */
  parameters: { name: string; keys: string[]; size: number; invalid: number[] }[];
  /** The columns of the heat map. */
  mapped: number[];
  ids?: string[];
  /** By row index, why a row is not valid. */
  faults: Record<number, string>;
  /** By `<lower column>,<higher column>`, where there are any. See {@link PairCoverage}. */
  impossible: Record<string, number[]>;
  /** The two columns to show at first. */
  firstPair: number[];
}

export function pageData(
  input: ReportInput,
  invalidRows: number[],
  mapped: number[],
  pairs: PairCoverage[][],
): PageData {
  const { table, rows, ids } = input;
  const impossible: PageData['impossible'] = {};
  let firstPair = mapped.slice(0, 2);
  let mostNotable = 0;
  pairs.forEach((row, high) =>
    row.forEach((pair, low) => {
      const columns = [mapped[low], mapped[high]];
      if (pair.impossible.length > 0) impossible[columns.join()] = pair.impossible;
      const notable =
        pair.possible - pair.covered || (pair.possible > 0 && pair.impossible.length > 0 ? 0.5 : 0);
      if (notable > mostNotable) [firstPair, mostNotable] = [columns, notable];
    }),
  );
  return {
    parameters: table.parameters.map(({ name, values }, column) => ({
      name: printable(name),
      keys: values.map(({ key }) => printable(key)),
      size: activeSize(table.problem, column),
      invalid: table.problem.invalidValues[column],
    })),
    ...packRows(table.problem.sizes, rows),
    mapped,
    ids,
    faults: Object.fromEntries(invalidRows.map((index) => [index, faultOf(input, rows[index])])),
    impossible,
    firstPair,
  };
}

function faultOf({ table: { problem }, describeRule }: ReportInput, row: IndexRow): string {
  if (invalidColumns(problem, row).length > 1) return 'Holds more than one invalid value';
  if (row.includes(FREE)) return 'No valid row has these values';
  if (!describeRule) return 'Breaks a constraint';
  return `Breaks ${describeBroken(brokenRules(problem, row), describeRule)}`;
}
