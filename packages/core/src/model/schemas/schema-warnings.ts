import { isPlainObject, isRecord } from '../../support/objects.js';
import { formatNumber, listSome } from '../../support/wording.js';
import { describeValue } from '../describe-value.js';
import { keyOf, printable, quote } from '../keys.js';
import type { ModelProblems } from '../model-problems.js';
import { isIterable } from '../read-iterable.js';
import { readArgType } from './arg-type.js';
import { readJsonSchema } from './json-schema.js';
import type { Schema } from './schema.js';
import { readValidator, shapeOfValidator } from './validator.js';

const MOST_PARAMETERS_SHOWN = 5;
const MOST_VALUES_SHOWN = 12;

interface Found extends Schema {
  name: string;
  given: unknown;
}

/**
 * One warning for all the parameters that were given a schema in place of their values. A plain object passes for a
 * record of labelled values, so its rows would run and test nothing. What cannot pass for values fails, with the same advice.
 */
export function schemaWarnings(parameters: unknown, problems: ModelProblems): string[] {
  const inside = schemasIn(fieldsOfWhole(parameters));
  const found = inside.length > 0 ? inside : schemasIn(parameters);
  if (found.length === 0) return [];

  const isWhole = inside.length > 0;
  const given = isWhole ? Object.values(parameters as object) : found.map((each) => each.given);
  const passes = isPlainObject(parameters) && given.every(passesForValues);
  const subject = isWhole
    ? 'parameters is a whole schema, not names with their values.'
    : describeMistake(found, passes);
  const message = printable(`${subject} ${adviceFor(found)}`);
  if (!passes) problems.fail(message);
  problems.noteLikelyCause(message);
  return [message];
}

function passesForValues(given: unknown): boolean {
  return Array.isArray(given) || isPlainObject(given) || isIterable(given);
}

/** The entries for each field, if this is the schema of an object, or what holds a story's `argTypes`. */
function fieldsOfWhole(given: unknown): unknown {
  if (!isRecord(given)) return undefined;
  if (given.type === 'object' && given.properties) return given.properties;
  // A model of a validator may honestly have a parameter named properties, with schemas as its values.
  const isBare = (): boolean =>
    Object.entries(given).every(
      ([field, held]) =>
        /^(?:properties|definitions|\$.*)$/.test(field) ||
        (field === 'required' && Array.isArray(held) && held.every((name) => typeof name === 'string')),
    );
  if (given.properties && isBare()) return given.properties;
  return shapeOfValidator(given) ?? given.argTypes;
}

function schemasIn(fields: unknown): Found[] {
  if (!isPlainObject(fields)) return [];
  return Object.entries(fields).flatMap(([name, given]) => {
    if (Array.isArray(given)) return [];
    const schema = readValidator(given) ?? readArgType(given) ?? readJsonSchema(given);
    return schema ? [{ ...schema, name, given }] : [];
  });
}

function describeMistake(found: Found[], hasRows: boolean): string {
  const [{ name, kind, given }] = found;
  const names = listSome(found.map((each) => each.name));
  const what = found.every((each) => each.kind === kind) ? kind : 'a schema';
  const subject = found.length === 1 ? `Parameter ${name} is` : `Parameters ${names} are each`;
  const effect = hasRows
    ? `, so rows get the names of its fields, as in ${name}=${Object.keys(given as object)[0]}`
    : '';
  return `${subject} ${what}, not a list of values${effect}.`;
}

/** Those whose values are known come first. */
function adviceFor(found: Found[]): string {
  const isKnown = ({ values = [] }: Found): boolean =>
    values.length > 0 && values.every((value) => keyOf(value) !== undefined);
  const shown = [...found.filter(isKnown), ...found.filter((each) => !isKnown(each))]
    .slice(0, MOST_PARAMETERS_SHOWN)
    .map((each) => {
      const name = /^[\w$]+$/.test(each.name) ? each.name : quote(each.name);
      return `${name}: [${isKnown(each) ? written(each.values!) : '…'}]`;
    });
  const rest = found.length - shown.length;
  const others = rest > 0 ? `, and likewise for ${formatNumber(rest)} more` : '';
  return `Write the values to test: ${shown.join(', ')}${others}.`;
}

function written(values: unknown[]): string {
  const texts = [...new Set(values.map(describeValue))];
  return [...texts.slice(0, MOST_VALUES_SHOWN), ...(texts.length > MOST_VALUES_SHOWN ? ['…'] : [])].join(
    ', ',
  );
}
