import { countCombinations } from '../engine/problem/blocks.js';
import { CoverminError } from '../support/covermin-error.js';
import { LIMITS } from '../support/limits.js';
import { isPlainObject } from '../support/objects.js';
import { messageOf, formatNumber, plural } from '../support/wording.js';
import { haveSameFunctions, isTypedArray, MOST_TYPED_ITEMS } from './built-ins.js';
import { describeValue, shortened } from './describe-value.js';
import { printable, keyOf, keyOfLabel } from './keys.js';
import { spellingIn, isMarker, unmark, type Unmarked } from './markers.js';
import type { ModelProblems } from './model-problems.js';
import type { PromiseGuard } from './promise-guards.js';
import { isIterable, readIterable } from './read-iterable.js';

export interface Value extends Unmarked {
  key: string;
  label?: string;
  /** How a JSON or YAML file wrote this number, if JavaScript writes it otherwise. */
  spelling?: string;
}

export interface Parameter {
  name: string;
  /** Without the inactive value. Empty only in a model with problems. */
  values: Value[];
  /** Has it an entry in `when`? Then its inactive value follows the others. */
  conditional: boolean;
}

const EXAMPLE = "parameters: { os: ['linux', 'macos'] }";

/** Checks a model's `parameters`, and gives each value its key. `override` wins over the model's `strength`. */
export function readParameters(
  model: Record<string, unknown>,
  override: unknown,
  problems: ModelProblems,
): Parameter[] {
  const { parameters: given, when, groups } = model;
  if (
    typeof given === 'object' &&
    given !== null &&
    !Array.isArray(given) &&
    Array.isArray(Object.getPrototypeOf(given))
  ) {
    problems.fail("A parameter named __proto__ is lost in an object literal. Write it as ['__proto__'].");
  }
  if (!isPlainObject(given)) {
    problems.fail(`parameters is ${describeValue(given)}. Give each name its values, as in ${EXAMPLE}.`);
  }
  const names = Object.keys(given);
  if (names.length === 0) problems.fail(`parameters is empty. Add at least one, as in ${EXAMPLE}.`);
  if (names.length > LIMITS.parameters) {
    problems.fail(
      `There are ${formatNumber(names.length)} parameters, and the limit is ${formatNumber(LIMITS.parameters)}. Split the model into parts that do not interact.`,
      'LIMIT',
    );
  }
  // `undefined` stands for an iterable with a problem.
  const lists = new Map<string, unknown[] | undefined>();
  for (const name of names) {
    const list = given[name];
    if (isIterable(list)) lists.set(name, readIterable(name, list, problems));
  }
  // Sizes come first, so that a model past the limit is refused before any work on its values.
  const pairs = countCombinations(
    names.map((name) => checkedSize(name, lists.get(name) ?? given[name], problems)),
    2,
  );
  const strength = override ?? model.strength;
  if (pairs > LIMITS.pairs && strength !== 1 && strength !== 'all' && groups === undefined) {
    problems.fail(
      `There are ${formatNumber(pairs)} pairs of values, and the limit is ${formatNumber(LIMITS.pairs)}. Use fewer values or strength 1, or split the model.`,
      'LIMIT',
    );
  }
  return names.map((name) => ({
    name,
    values:
      lists.has(name) && !lists.get(name) ? [] : readValues(name, lists.get(name) ?? given[name], problems),
    conditional: isPlainObject(when) && Object.hasOwn(when, name),
  }));
}

/** The number of values in a parameter's column. */
export function sizeOf({ values, conditional }: Parameter): number {
  return values.length + Number(conditional);
}

export function invalidValuesOf({ values }: Parameter): number[] {
  return [...values.keys()].filter((index) => values[index].invalid);
}

function checkedSize(name: string, given: unknown, problems: ModelProblems): number {
  const size = Array.isArray(given) ? given.length : isPlainObject(given) ? Object.keys(given).length : 0;
  if (size <= LIMITS.values) return size;
  problems.fail(
    `Parameter ${name} has ${formatNumber(size)} values, and the limit is ${formatNumber(LIMITS.values)}. Keep the boundaries, and one value of each kind that behaves alike.`,
    'LIMIT',
  );
}

function readValues(name: string, given: unknown, problems: ModelProblems): Value[] {
  if (!Array.isArray(given) && (!isPlainObject(given) || isMarker(given))) {
    problems.add(
      `Parameter ${name} is ${describeValue(given)}. Give an array of values, or a record from label to value.`,
    );
    return [];
  }
  const values: Value[] = Array.isArray(given)
    ? readUnlabelled(name, given, problems)
    : withoutReverseMappings(given).map(([label, item]) => ({
        ...unmark(item),
        key: keyOfLabel(label),
        label,
      }));

  if (values.length === 0)
    problems.add(`Parameter ${name} has no values. Give it at least one, or remove it.`);
  else if (values.every((value) => value.invalid)) {
    problems.add(`Parameter ${name} has only invalid() values. Add a valid one: the other rows need it.`);
  }
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const { key, fresh } of values) {
    if (seen.size === seen.add(key).size) repeated.add(key);
    if (fresh && typeof fresh.make !== 'function') {
      problems.add(
        `In parameter ${name}, fresh() was given ${describeValue(fresh.make)}. Give it a function: fresh(() => value).`,
      );
    }
  }
  for (const key of repeated)
    problems.add(`Parameter ${name} has the value ${shortened(key)} more than once. Remove the repeat.`);
  return values;
}

/** TypeScript compiles `enum Size { Small }` to `{ Small: 0, 0: 'Small' }`, and only the first entry is a value. */
function withoutReverseMappings(record: Record<string, unknown>): [string, unknown][] {
  const isReverse = (label: string, item: unknown): boolean =>
    typeof item === 'string' && typeof record[item] === 'number' && String(record[item]) === label;
  return Object.entries(record).filter(([label, item]) => !isReverse(label, item));
}

/** All the values that need a label are one problem, since one edit mends them. */
function readUnlabelled(name: string, list: unknown[], problems: ModelProblems): Value[] {
  const firstWithKey = new Map<string, unknown>();
  const keyless: string[] = [];
  const values = Array.from(list, (item, index): Value => {
    const { value, invalid, fresh, notes } = unmark(item);
    // A numeral in a text model is known by its spelling.
    const numeral = typeof value === 'number' ? notes?.names?.[0] : notes?.numeralKey;
    let key = fresh ? undefined : (numeral ?? keyOf(value));
    if (key === undefined) keyless.push(`${describeKeyless(fresh ? item : value)} at index ${index}`);
    else if (!firstWithKey.has(key)) firstWithKey.set(key, value);
    else if (!haveSameFunctions(firstWithKey.get(key), value)) {
      keyless.push(`a second, different ${shortened(key)} at index ${index}`);
      key = undefined;
    }
    return {
      value,
      invalid,
      fresh,
      notes,
      key: key ?? `(index ${index})`,
      spelling: spellingIn(list, value),
    };
  });
  if (keyless.length > 0) {
    const more = keyless.length - 1;
    const others = more === 0 ? '' : `, as ${more === 1 ? 'does' : 'do'} ${plural(more, 'other value')}`;
    problems.add(
      `Parameter ${name} has ${keyless[0]}, which needs a label${others}. Give the values as a record: ${name}: { someLabel: value, … }.`,
    );
  }
  return values;
}

function describeKeyless(value: unknown): string {
  if (typeof value === 'function') return 'a function without a name';
  return describeValue(value) + (isTypedArray(value) ? ` with more than ${MOST_TYPED_ITEMS} items` : '');
}

/** A parameter's value as tests and predicates see it: `undefined` if inactive, and a new one if `fresh()`. */
export function makeValue({ name, values }: Parameter, index: number, guard?: PromiseGuard): unknown {
  const entry = index < values.length ? values[index] : undefined;
  if (!entry?.fresh) return entry?.value;
  const { make } = entry.fresh;
  try {
    return guard ? guard(make(), `${name}=${entry.key}`) : make();
  } catch (cause) {
    const message = printable(`The fresh() function of ${name}=${entry.key} threw: ${messageOf(cause)}`);
    throw new CoverminError('INVALID_MODEL', message, { cause });
  }
}
