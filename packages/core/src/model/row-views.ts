import { cellsOf, type IndexRow } from '../engine/problem/problem.js';
import { messageOf } from '../support/wording.js';
import { type CompiledModel, type ModelTable, describeBriefly } from './compiled-model.js';
import { describeValue } from './describe-value.js';
import { readsUnknown, strictRow } from './expressions/strict-row.js';
import { printable } from './keys.js';
import { ModelProblems } from './model-problems.js';
import { guardForTest, guardWithoutWaiting, type PromiseGuard } from './promise-guards.js';
import { makeValue, type Parameter } from './read-parameters.js';
import { defaultTitles } from './row-titles.js';
import { ValueFinder } from './value-finder.js';

type RowViews = Pick<CompiledModel, 'valuesOf' | 'indexesOf' | 'combinationOf' | 'skips' | 'titleOf'>;
type RowFunction = (row: Record<string, unknown>) => unknown;

export interface RowFunctions {
  skip?: RowFunction;
  title?: RowFunction;
}

/**
 * The keys behind the rows that have been handed out, for the cells whose value does not tell: a `fresh()`, or one of
 * two labels for the same value. With it, `verify` knows the rows of `generate`.
 */
const origins = new WeakMap<object, Map<string, { value: unknown; key: string }>>();

/** The ways between a row of indexes and what users see of it. */
export function rowViews(
  name: string | undefined,
  parameters: Parameter[],
  table: ModelTable,
  model: RowFunctions,
): RowViews {
  const { skip, title } = model;
  const defaultTitleOf = defaultTitles(model, table);
  const finder = new ValueFinder(parameters, table.problem.inactiveValues);
  const names = parameters.map(({ name }) => name);
  let knownAmbiguous: number[] | undefined;
  const ambiguousColumns = (): number[] =>
    (knownAmbiguous ??= [...parameters.keys()].filter((column) => isAmbiguous(parameters[column])));
  const keyAt = (column: number, value: number): string => table.parameters[column].values[value].key;

  function entriesOf(row: IndexRow, guard?: PromiseGuard): [string, unknown][] {
    return parameters.map((parameter, column) => [parameter.name, makeValue(parameter, row[column], guard)]);
  }

  function call(
    field: string,
    fn: RowFunction,
    row: IndexRow,
    wanted: string,
    fits: (result: unknown) => boolean,
  ): unknown {
    let unknownName: string | undefined;
    const values = strictRow((read) => (unknownName ??= read));
    for (const [key, value] of entriesOf(row, field === 'skip' ? guardWithoutWaiting : undefined))
      Object.defineProperty(values, key, { value, enumerable: true });
    const problems = new ModelProblems(name);
    const input = (): string =>
      `for ${describeBriefly(table, cellsOf(row))}. Make it return ${wanted} for every row.`;
    let result: unknown;
    try {
      result = fn(values);
      if (unknownName === undefined && !fits(result))
        problems.add(`${field} returned ${describeValue(result)} ${input()}`);
    } catch (error) {
      if (unknownName === undefined) problems.add(`${field} threw "${messageOf(error)}" ${input()}`, error);
    }
    if (unknownName !== undefined) problems.add(`${field} ${readsUnknown(unknownName, names)}`);
    problems.throwIfAny();
    return result;
  }

  return {
    valuesOf(row) {
      const entries = entriesOf(row, guardForTest);
      const values = Object.fromEntries(entries);
      if (ambiguousColumns().length === 0) return values;
      const cells = ambiguousColumns().filter((column) => row[column] >= 0);
      const origin = new Map<string, { value: unknown; key: string }>();
      for (const at of cells) origin.set(names[at], { value: entries[at][1], key: keyAt(at, row[at]) });
      origins.set(values, origin);
      return values;
    },

    indexesOf(given) {
      const origin = origins.get(given as object);
      if (!origin) return finder.find(given, 'suite');
      const rest = { ...(given as Record<string, unknown>) };
      const known = ambiguousColumns().flatMap((column) => {
        const { name, values } = table.parameters[column];
        const cell = origin.get(name);
        const index =
          cell && Object.is(cell.value, rest[name]) ? values.findIndex(({ key }) => key === cell.key) : -1;
        if (index >= 0) delete rest[name];
        return index < 0 ? [] : [[column, index]];
      });
      const found = finder.find(rest, 'suite');
      for (const [column, index] of known) found.row[column] = index;
      return found;
    },

    combinationOf: (cells) =>
      Object.fromEntries(
        cells.map(([column, index]) => {
          const value = parameters[column].values.at(index);
          return [parameters[column].name, value?.label ?? value?.value];
        }),
      ),

    skips: (row) =>
      skip !== undefined &&
      call('skip', skip, row, 'true or false', (result) => result === true || !result) === true,

    titleOf: (row) =>
      title === undefined
        ? defaultTitleOf(row)
        : printable(call('title', title, row, 'a string', (result) => typeof result === 'string') as string),
  };
}

/** Can a value of this parameter, as a test sees it, stand for more than one key? */
function isAmbiguous({ values, conditional }: Parameter): boolean {
  const distinct = new Set(values.map(({ value }) => value));
  return (
    values.some(({ fresh }) => fresh) ||
    distinct.size < values.length ||
    (conditional && distinct.has(undefined))
  );
}
