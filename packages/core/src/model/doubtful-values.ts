import { isPlainObject } from '../support/objects.js';
import { closest } from '../support/suggest.js';
import { printable } from './keys.js';
import type { Parameter, Value } from './read-parameters.js';

const MOST_WARNINGS = 10;

/** Warnings about values that are read as they stand, and look as if something else was meant. */
export function doubtfulValues(parameters: Parameter[]): string[] {
  return parameters
    .flatMap((parameter) => [...unmarkedInvalid(parameter), ...enumAsList(parameter)])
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
