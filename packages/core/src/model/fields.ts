import { suggest } from '../support/suggest.js';
import { describeValue } from './describe-value.js';
import type { ModelProblems } from './model-problems.js';

/** Reports each key of `holder` that is not known: ignoring a misspelt `constraints` would drop every rule. */
export function checkFields(
  holder: object,
  known: readonly string[],
  owner: string,
  problems: ModelProblems,
): void {
  for (const field of Object.keys(holder)) {
    if (!known.includes(field)) problems.add(`${owner} has no field ${field}. ${suggest(field, known)}`);
  }
}

/** The items of an optional field that must be an array. */
export function listOf(given: unknown, field: string, problems: ModelProblems): unknown[] {
  if (Array.isArray(given)) return [...given];
  if (given !== undefined) problems.add(`${field} is ${describeValue(given)}. Give an array: ${field}: […].`);
  return [];
}
