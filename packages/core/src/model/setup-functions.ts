import type { IndexRow } from '../engine/problem/problem.js';
import { CoverminError } from '../support/covermin-error.js';
import { describeValue } from './describe-value.js';
import { printable } from './keys.js';
import type { ModelProblems } from './model-problems.js';
import { makeValue, type Parameter } from './read-parameters.js';

/** A model's `setup` and `teardown`. It has at least one of them. */
export interface SetupFunctions {
  setup?: (values: object) => unknown;
  teardown?: (made: unknown, values: object) => unknown;
  /** What both are given: the row's costly values. Each call makes new `fresh()` values. */
  valuesOf(row: IndexRow): object;
}

export function readSetupFunctions(
  model: Record<string, unknown>,
  parameters: Parameter[],
  costly: number[],
  problems: ModelProblems,
): SetupFunctions | undefined {
  const given = ['setup', 'teardown'].filter((field) => model[field] !== undefined);
  if (given.length === 0) return undefined;
  for (const field of given.filter((each) => typeof model[each] !== 'function')) {
    problems.add(
      `${field} is ${describeValue(model[field])}. Give a function, in a JavaScript or TypeScript model.`,
    );
  }
  const { setup, teardown } = model as Partial<SetupFunctions>;
  return { setup, teardown, valuesOf: (row) => costlyValues(parameters, costly, row) };
}

/** Any other parameter throws when it is read. As `undefined`, it would set up something that no row asked for. */
function costlyValues(parameters: Parameter[], costly: number[], row: IndexRow): object {
  const values = Object.fromEntries(
    costly.map((at) => [parameters[at].name, makeValue(parameters[at], row[at])]),
  );
  for (const { name } of parameters.filter((_, column) => !costly.includes(column))) {
    Object.defineProperty(values, name, {
      get() {
        throw new CoverminError(
          'INVALID_MODEL',
          `setup and teardown cannot read ${printable(name)}, as rows that differ in it share a set-up. ` +
            'Add it to costly, or read it in the test.',
        );
      },
    });
  }
  return values;
}
