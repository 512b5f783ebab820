import { FREE, type IndexRow } from '../engine/problem/problem.js';
import { suggest } from '../support/suggest.js';
import { builtInsIn, haveSameFunctions } from './built-ins.js';
import { describeValue, shortened } from './describe-value.js';
import { keyOf } from './keys.js';
import { unmark } from './markers.js';
import type { Parameter } from './read-parameters.js';

/** Each problem ends a sentence about the row, and leaves its cell free. */
export interface FoundRow {
  row: IndexRow;
  problems: string[];
}

/**
 * `include` names labelled values by their labels, and leaves out what is free. A suite's row holds the values
 * themselves, and leaves out what is inactive. Either form is understood in both; this settles the cases that fit both.
 */
export type RowForm = 'include' | 'suite';

interface Lookup {
  byLabel: Map<string, number>;
  byIdentity: Map<unknown, number>;
  byData: Map<string | undefined, number>;
}

/** Finds the indexes of the values in users' row objects. */
export class ValueFinder {
  private readonly names: string[];
  private readonly known: Set<string>;
  private readonly lookups: Lookup[] = [];

  /** `inactiveValues` is the problem's. */
  constructor(
    private readonly parameters: Parameter[],
    private readonly inactiveValues: number[],
  ) {
    this.names = parameters.map(({ name }) => name);
    this.known = new Set(this.names);
  }

  find(given: unknown, form: RowForm): FoundRow {
    if (typeof given !== 'object' || given === null || Array.isArray(given)) {
      const problem = `is ${describeValue(given)}. Give an object from parameter name to value.`;
      return { row: this.names.map(() => FREE), problems: [problem] };
    }
    const problems = Object.keys(given)
      .filter((name) => !this.known.has(name))
      .map((name) => `names ${name}, which is not a parameter. ${suggest(name, this.names)}`);
    const row = this.parameters.map(({ name, values }, column) => {
      if (!Object.hasOwn(given, name)) return form === 'suite' ? this.inactiveValues[column] : FREE;
      const cell = (given as Record<string, unknown>)[name];
      const index = this.indexOf(column, cell, form);
      if (index !== undefined) return index;
      if (cell === undefined) return this.inactiveValues[column];
      if (values.length > 0) problems.push(this.describeUnknown(column, cell));
      return FREE;
    });
    return { row, problems };
  }

  /** The end of a sentence about a row with a cell that {@link indexOf} does not find. */
  describeUnknown(column: number, cell: unknown): string {
    const { name, values } = this.parameters[column];
    const { value, fresh } = unmark(cell);
    const key = fresh ? undefined : keyOf(value);
    const keys = values.map(({ key }) => key);
    const isNamesake = builtInsIn(key === undefined ? [] : value).length > 0 && keys.includes(key!);
    const hint = isNamesake ? 'Its function is another of the same name.' : suggest(key ?? '', keys);
    const shown = typeof cell === 'function' && key ? shortened(key) : describeValue(fresh ? cell : value);
    return `gives ${name} ${shown}, which is not one of its values. ${hint}`;
  }

  /** The index of the value that a cell names. It is never the inactive one. */
  indexOf(column: number, cell: unknown, form: RowForm): number | undefined {
    const { values } = this.parameters[column];
    const { byLabel, byIdentity, byData } = (this.lookups[column] ??= lookupOf(this.parameters[column]));
    const { value, fresh } = unmark(cell);
    if (fresh) return byIdentity.get(fresh);
    const labelled =
      typeof value === 'string' || typeof value === 'number' ? byLabel.get(String(value)) : undefined;
    const equal = (): number | undefined => {
      const index = byData.get(keyOf(value));
      return index !== undefined && haveSameFunctions(value, values[index].value) ? index : undefined;
    };
    const valued =
      (Object(value) === value || typeof value === 'symbol' ? byIdentity.get(value) : undefined) ?? equal();
    if (form === 'include') return labelled ?? valued;
    // An unknown object is taken to come from the `fresh()`, if there is just one.
    const made = (): number | undefined => {
      const makers = values.flatMap((entry, index) => (entry.fresh ? [index] : []));
      return makers.length === 1 && Object(value) === value ? makers[0] : undefined;
    };
    return valued ?? labelled ?? made();
  }
}

function lookupOf({ values }: Parameter): Lookup {
  const lookup: Lookup = { byLabel: new Map(), byIdentity: new Map(), byData: new Map() };
  const writtenAsKeys = new Map<string, number>();
  // Backwards, so that the first of two equal values wins.
  for (let index = values.length - 1; index >= 0; index--) {
    const { label, value, fresh, notes } = values[index];
    for (const name of label === undefined ? (notes?.names ?? []) : [label]) lookup.byLabel.set(name, index);
    lookup.byIdentity.set(fresh ?? value, index);
    const key = fresh ? undefined : keyOf(value);
    const isPlainData = key !== undefined && builtInsIn(value).length === 0;
    // A copy of a labelled `Date` is not taken for it, since it may have come from a `fresh()`.
    if (isPlainData || label === undefined) lookup.byData.set(key, index);
    if (key !== undefined && !isPlainData && label === undefined) writtenAsKeys.set(keyOf(key), index);
  }
  // JSON output has a `Date` or a function as the text of its key, which names it unless a string is spelt so.
  for (const [text, index] of writtenAsKeys) if (!lookup.byData.has(text)) lookup.byData.set(text, index);
  // A numeral that is given as text also answers to its number, unless another value is spelt so.
  for (const [index, { value, notes }] of values.entries()) {
    if (notes?.numeralKey === undefined) continue;
    const number = keyOf(Number(value));
    if (!lookup.byLabel.has(number) && !lookup.byData.has(number)) lookup.byData.set(number, index);
  }
  lookup.byData.delete(undefined);
  return lookup;
}
