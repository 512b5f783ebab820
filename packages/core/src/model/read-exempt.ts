import type { ModelProblems } from './model-problems.js';
import { namedColumns } from './named-columns.js';
import type { Parameter } from './read-parameters.js';

/** The columns of the parameters that need no coverage. At least one other is left, even in a model with problems. */
export function readExempt(given: unknown, parameters: Parameter[], problems: ModelProblems): Set<number> {
  const exempt = new Set<number>();
  for (const column of namedColumns(given, 'exempt', parameters, problems)) {
    const { name, values } = parameters[column];
    if (values.some(({ invalid }) => invalid)) {
      problems.add(
        `${name} is exempt, so its invalid() values would never be tested. Remove them, or take it out of exempt.`,
      );
    } else exempt.add(column);
  }
  if (exempt.size < parameters.length) return exempt;
  problems.add('exempt names every parameter, so there is nothing to cover. Leave at least one out.');
  return new Set();
}
