import { placeFinder } from '../support/objects.js';
import { suggest } from '../support/suggest.js';
import { describeValue } from './describe-value.js';
import { listOf, type ModelProblems } from './model-problems.js';
import type { Parameter } from './read-parameters.js';

/** The columns that a field's list of parameter names stands for, each once. An unknown name is reported in its turn. */
export function* namedColumns(
  given: unknown,
  field: string,
  parameters: Parameter[],
  problems: ModelProblems,
): Generator<number> {
  const names = parameters.map(({ name }) => name);
  const columnOf = placeFinder<unknown>(names);
  for (const name of new Set(listOf(given, field, problems))) {
    const column = columnOf(name);
    if (column >= 0) yield column;
    else
      problems.add(
        `${field} names ${describeValue(name)}, which is not a parameter. ${suggest(String(name), names)}`,
      );
  }
}
