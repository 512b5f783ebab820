import type { ColumnGroup } from '../engine/problem/problem.js';
import { LIMITS } from '../support/limits.js';
import { isPlainObject } from '../support/objects.js';
import { suggest } from '../support/suggest.js';
import { plural } from '../support/wording.js';
import { describeValue } from './describe-value.js';
import { checkFields, listOf, type ModelProblems } from './model-problems.js';
import { isResult } from './parameter-info.js';
import type { Parameter } from './read-parameters.js';

type Strength = number | 'all';

export const DEFAULT_STRENGTH = 2;

export interface Strengths {
  /** The model's strength, lowered to the number of parameters that are not exempt. */
  strength: Strength;
  /** The strength outside all groups. It is lower than the model's where a parameter's own strength is. */
  base: Strength;
  groups: ColumnGroup[];
}

/** Settles which combinations a suite must cover. `override` wins over the model's `strength`. */
export function readStrengths(
  model: { strength?: unknown; groups?: unknown },
  override: unknown,
  parameters: Parameter[],
  exempt: Set<number>,
  problems: ModelProblems,
): Strengths {
  const own = readStrength(model.strength, 'strength', problems);
  const wanted =
    (override === model.strength ? own : readStrength(override, 'strength', problems)) ??
    own ??
    DEFAULT_STRENGTH;
  const columnOf = new Map(parameters.map(({ name }, column) => [name, column]));
  const groups = listOf(model.groups, 'groups', problems).flatMap(
    (group, index) => readGroup(group, `groups[${index}]`, wanted, columnOf, problems) ?? [],
  );
  for (const column of new Set(groups.flatMap(({ columns }) => columns))) {
    if (!exempt.has(column)) continue;
    problems.add(
      `${parameters[column].name} is exempt, but a group asks for its combinations. Take it out of the group, or out of exempt.`,
    );
  }
  if (wanted === 'all') return { strength: wanted, base: wanted, groups: [] };

  const covered = [...parameters.keys()].filter((column) => !exempt.has(column));
  const strength = Math.min(wanted, covered.length);
  const levels = covered.map((column) => {
    const parameter = parameters[column];
    if (isResult(parameter)) return 1;
    return (groups.length === 0 ? parameter.values[0]?.notes?.strength : undefined) ?? strength;
  });
  const [lowest, ...higher] = [...new Set(levels)].sort((a, b) => a - b);
  // As in PICT, the parameters of some strength or more are combined with each other at that strength.
  for (const level of higher) {
    const columns = covered.filter((_, place) => levels[place] >= level);
    groups.push({ columns, strength: Math.min(level, columns.length) });
  }
  return { strength, base: Math.min(lowest, covered.length), groups };
}

function readStrength(given: unknown, field: string, problems: ModelProblems): Strength | undefined {
  if (given === undefined || given === 'all') return given;
  if (typeof given === 'number' && Number.isInteger(given) && given >= 1 && given <= LIMITS.strength)
    return given;
  problems.add(
    `${field} is ${describeValue(given)}. Use a whole number from 1 to ${LIMITS.strength}, or 'all'.`,
  );
  return undefined;
}

function readGroup(
  group: unknown,
  field: string,
  modelStrength: Strength,
  columnOf: Map<string, number>,
  problems: ModelProblems,
): ColumnGroup | undefined {
  if (isPlainObject(group)) checkFields(group, ['parameters', 'strength'], field, problems);
  if (!isPlainObject(group) || !Array.isArray(group.parameters) || group.parameters.length === 0) {
    problems.add(
      `${field} is ${describeValue(group)}. Write a group as { parameters: ['a', 'b', 'c'], strength: 3 }.`,
    );
    return undefined;
  }
  const columns = new Set<number>();
  for (const name of group.parameters) {
    const column = columnOf.get(name);
    if (column === undefined)
      problems.add(
        `${field} names ${describeValue(name)}, which is not a parameter. ${suggest(String(name), [...columnOf.keys()])}`,
      );
    else if (columns.has(column)) problems.add(`${field} names ${name} twice. Remove the repeat.`);
    else columns.add(column);
  }
  const size = group.parameters.length;
  const own = readStrength(group.strength, `${field}.strength`, problems);
  if (typeof own === 'number' && own > size) {
    problems.add(
      `${field} has strength ${own}, but only ${plural(size, 'parameter')}. Lower the strength, or add parameters.`,
    );
  }
  const wanted = own ?? modelStrength;
  const strength = wanted === 'all' ? size : Math.min(wanted, size);
  if (own === 'all' && size > LIMITS.strength) {
    problems.add(
      `${field} has strength 'all' over ${size} parameters, and a group's strength is at most ${LIMITS.strength}. Give a number.`,
    );
  }
  return { columns: [...columns].sort((a, b) => a - b), strength };
}
