import type { Row } from '../../model/model.js';
import type { RowCase } from '../runner-host.js';

/** One row of a suite, with all that it takes to make a test of it. */
export interface Case<Values = Row> {
  /** The row's id, which starts its title. */
  readonly id: string;
  /** Unique in its suite. */
  readonly title: string;
  /** Each read gives a new row with `fresh()` values of its own. They are made when the row is first used. */
  readonly row: Values;
  /** The name of the parameter that holds an `invalid()` value in this row, if one does. */
  readonly invalidParameter: string | undefined;
  /** Is the row left out of this run, by the model's `skip`, a shard or an isolation? Pass it to the runner. */
  readonly skip: boolean;
  /** The title, so that `test.for` and `test.each` can show it with `%s`. */
  toString(): string;
}

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** `onIgnoredSkip` is called if the row is to be skipped, and is taken by code that has not looked at `skip`. */
export function loopCase(
  { title, skip, info, values }: RowCase,
  parameters: string[],
  onIgnoredSkip: () => void,
): Case {
  let isSkipRead = false;
  return {
    id: info.id,
    title,
    get row() {
      // In `{ row, skip }` the row is read first.
      if (skip) void Promise.resolve().then(() => isSkipRead || onIgnoredSkip());
      return lazyRow(parameters, values);
    },
    invalidParameter: info.invalidParameter,
    get skip() {
      isSkipRead = true;
      return skip;
    },
    toString: () => title,
  };
}

/**
 * A row that becomes a plain object when any value is first read or written. A loop takes every row while tests are
 * collected, and must not make `fresh()` values for those that will be skipped, filtered out or run in another process.
 */
function lazyRow(parameters: string[], makeValues: () => Row): Row {
  const row: Row = {};
  let values: Row | undefined;
  const made = (): Row => {
    if (values) return values;
    values = makeValues();
    // This fails only on a row that the test has frozen, whose getters then go on working.
    for (const name of parameters) Reflect.defineProperty(row, name, { value: values[name], writable: true });
    Reflect.deleteProperty(row, INSPECT);
    return values;
  };
  for (const name of parameters) {
    Object.defineProperty(row, name, {
      get: () => made()[name],
      set(value) {
        made();
        Object.defineProperty(row, name, { value });
      },
      enumerable: true,
      configurable: true,
    });
  }
  // `console.log` would show getters.
  return Object.defineProperty(row, INSPECT, { value: made, configurable: true });
}
