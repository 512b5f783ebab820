import { isPlainObject } from '../support/objects.js';
import { closest } from '../support/suggest.js';
import { builtInsIn, kindOf } from './built-ins.js';
import { keyOf, printable } from './keys.js';
import type { Parameter, Value } from './read-parameters.js';

const MOST_WARNINGS = 10;
const MINUTE = 60_000;

/** Warnings about values that are read as they stand, and look as if something else was meant. */
export function doubtfulValues(parameters: Parameter[]): string[] {
  return parameters
    .flatMap((parameter) => [
      ...unmarkedInvalid(parameter),
      ...unreadRange(parameter),
      ...enumAsList(parameter),
      ...unsteadyDate(parameter),
    ])
    .slice(0, MOST_WARNINGS)
    .map(printable);
}

function unmarkedInvalid({ name, values }: Parameter): string[] {
  const hasNumbers = values.some(({ value }) => typeof value === 'number');
  const looksInvalid = ({ value, invalid }: Value): boolean => {
    if (invalid) return false;
    if (typeof value === 'string')
      return /^\$?invalid\(.*\)$|^\$invalid:/.test(value) || (hasNumbers && /^~-?\d/.test(value));
    if (!isPlainObject(value)) return false;
    const fields = Object.keys(value);
    const isLike = (field: string): boolean => closest(field.split(':')[0], ['$invalid']) !== undefined;
    return fields.some(
      (field) =>
        isLike(field) &&
        (field.startsWith('$') || (fields.length === 1 && typeof value[field] !== 'boolean')),
    );
  };
  return values
    .filter(looksInvalid)
    .map(
      ({ key }) =>
        `${name}=${key} is an ordinary value. For an invalid one, write { "$invalid": -1 } in JSON or YAML, ` +
        'with a space after the colon, or call invalid(-1) in JavaScript.',
    );
}

/** A `$range` that is misspelt, lacks its `$`, or stands where no list does. */
function unreadRange({ name, values }: Parameter): string[] {
  const isRange = (field: string): boolean =>
    field.startsWith('$') && closest(field.split(':')[0], ['$range', '$boundaries']) !== undefined;
  const odd = values.find(({ label, value }) => {
    if (isPlainObject(value))
      return Object.keys(value).some((field) => isRange(field) && Array.isArray(value[field]));
    if (label === undefined || !Array.isArray(value)) return false;
    return isRange(label) || (values.length === 1 && /^(?:range|boundaries)$/.test(label));
  });
  if (!odd) return [];
  return [
    `${name}=${odd.key} is one value. For many, write { "$range": [1, 10] } or { "$boundaries": [1, 99] } as the list or ` +
      'an item of it in JSON or YAML, or call range(1, 10) or boundaries(1, 99) in JavaScript.',
  ];
}

/** A `Date` does not tell how it was made. But local midnight, and the present moment, are seldom meant as instants. */
function unsteadyDate({ name, values }: Parameter): string[] {
  for (const { label, value, key } of values) {
    if (label !== undefined || !key.includes('[Date ')) continue;
    for (const date of builtInsIn(value).filter((part): part is Date => kindOf(part) === 'Date')) {
      const subject = `${keyOf(date)} of ${name}`;
      const isMidnight =
        date.getHours() + date.getMinutes() + date.getSeconds() + date.getMilliseconds() === 0;
      if (isMidnight && date.getTimezoneOffset() !== 0) {
        return [
          `${subject} is midnight in this time zone. If it is made from local time, its key and the suite differ in another. Write it in UTC, as in new Date('2024-01-31'), or give it a label.`,
        ];
      }
      if (date.getMilliseconds() !== 0 && Math.abs(Date.now() - date.getTime()) < MINUTE)
        return [
          `${subject} is the present time, so its key and the suite change with each run. Give it a label.`,
        ];
    }
  }
  return [];
}

/** `Object.values(Size)` of a numeric enum lists its names, and then its numbers. */
function enumAsList({ name, values }: Parameter): string[] {
  const half = values.length / 2;
  const firstNumber = values[half]?.value === 1 ? 1 : 0;
  const fits = ({ value, label }: Value, index: number): boolean =>
    label === undefined &&
    (index < half
      ? typeof value === 'string' && /^[A-Z]\w+$/.test(value)
      : value === firstNumber + index - half);
  if (half < 2 || !Number.isInteger(half) || !values.every(fits)) return [];
  return [
    `${name} looks like Object.values of a numeric enum, which lists its names too. Give the enum itself.`,
  ];
}
