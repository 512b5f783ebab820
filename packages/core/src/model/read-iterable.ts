import { LIMITS } from '../support/limits.js';
import { isPlainObject } from '../support/objects.js';
import { formatNumber, messageOf } from '../support/wording.js';
import { kindOf } from './built-ins.js';
import type { ModelProblems } from './model-problems.js';

/** Registered globally, so that each build finds what another has read. */
const READING = Symbol.for('covermin.reading');

interface Reading {
  /** At most one more than the limit, as an iterator need not end. */
  items: unknown[];
  failure?: { cause: unknown };
}

/** These can be iterated, but that is hardly what their author meant. */
const ADVICE = new Map([
  ['Map', 'Give map.values() for its values, or Object.fromEntries(map) to have its keys as labels.'],
  ['Buffer', 'Put it in an array to have it as one value, or spread it to have its bytes.'],
  ['String', 'Put it in an array.'],
]);

/** Is it a list of values, other than an array? A plain object with labels is a record, even if it can be iterated. */
export function isIterable(given: unknown): given is Iterable<unknown> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return false;
  if (typeof Reflect.get(given, Symbol.iterator) !== 'function') return false;
  return !isPlainObject(given) || Object.keys(given).length === 0 || typeof given.next === 'function';
}

/** The values of a parameter that is given as an iterable, or `undefined` if there is a problem. */
export function readIterable(
  name: string,
  given: Iterable<unknown>,
  problems: ModelProblems,
): unknown[] | undefined {
  const kind = kindOf(given);
  if (ADVICE.has(kind)) return void problems.add(`Parameter ${name} is a ${kind}. ${ADVICE.get(kind)}`);
  const { items, failure } = readOnce(given);
  if (failure) {
    const { cause } = failure;
    return void problems.add(`Reading the values of parameter ${name} threw: ${messageOf(cause)}`, cause);
  }
  if (items.length > LIMITS.values) {
    problems.fail(
      `Parameter ${name} has more than ${formatNumber(LIMITS.values)} values, which is the limit. Keep the boundaries, and one value of each kind that behaves alike.`,
      'LIMIT',
    );
  }
  if (items.length > 0) return items;
  return void problems.add(
    `Parameter ${name} has no values. Give it at least one. If other code has used up its iterator, give it an array.`,
  );
}

/** A model may be compiled many times, and a generator runs once. So the iterator keeps what it gave. */
function readOnce(given: Iterable<unknown>): Reading {
  const reading: Reading = { items: [] };
  try {
    const iterator: Iterator<unknown> & { [READING]?: Reading } = given[Symbol.iterator]();
    const earlier = iterator[READING];
    if (earlier) return earlier;
    Reflect.defineProperty(iterator, READING, { value: reading });
    while (reading.items.length <= LIMITS.values) {
      const { done, value } = iterator.next();
      if (done) break;
      reading.items.push(value);
    }
  } catch (cause) {
    reading.failure = { cause };
  }
  return reading;
}
