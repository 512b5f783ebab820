import { placeFinder } from '../support/objects.js';
import { suggest } from '../support/suggest.js';
import { describeValue } from './describe-value.js';
import { listOf, type ModelProblems } from './model-problems.js';
import type { Parameter } from './read-parameters.js';

/** The columns of the parameters that are dear to change, ascending. */
export function readCostly(given: unknown, parameters: Parameter[], problems: ModelProblems): number[] {
  const names = parameters.map(({ name }) => name);
  const columnOf = placeFinder<unknown>(names);
  const columns: number[] = [];
  for (const name of new Set(listOf(given, 'costly', problems))) {
    const column = columnOf(name);
    if (column >= 0) columns.push(column);
    else {
      problems.add(
        `costly names ${describeValue(name)}, which is not a parameter. ${suggest(String(name), names)}`,
      );
    }
  }
  return columns.sort((a, b) => a - b);
}
