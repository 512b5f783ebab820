import { placeFinder } from '../support/objects.js';
import { suggest } from '../support/suggest.js';
import { describeValue } from './describe-value.js';
import { listOf, type ModelProblems } from './model-problems.js';
import type { Parameter } from './read-parameters.js';

/** The columns of the parameters that need no coverage. At least one other is left, even in a model with problems. */
export function readExempt(given: unknown, parameters: Parameter[], problems: ModelProblems): Set<number> {
  const names = parameters.map(({ name }) => name);
  const columnOf = placeFinder<unknown>(names);
  const exempt = new Set<number>();
  for (const name of new Set(listOf(given, 'exempt', problems))) {
    const column = columnOf(name);
    if (column < 0) {
      problems.add(
        `exempt names ${describeValue(name)}, which is not a parameter. ${suggest(String(name), names)}`,
      );
    } else if (parameters[column].values.some(({ invalid }) => invalid)) {
      problems.add(
        `${name} is exempt, so its invalid() values would never be tested. Remove them, or take it out of exempt.`,
      );
    } else exempt.add(column);
  }
  if (exempt.size < parameters.length) return exempt;
  problems.add('exempt names every parameter, so there is nothing to cover. Leave at least one out.');
  return new Set();
}
