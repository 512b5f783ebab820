import { isPlainObject } from '../../support/objects.js';
import { endsOf, type Schema, speaks, type Vocabulary } from './schema.js';

const CONTROLS =
  /^(?:boolean|number|range|object|file|(?:inline-)?(?:radio|check)|(?:multi-)?select|color|date|text)$/;
const TYPES = /^(?:boolean|string|number|function|symbol|array|object|enum|union|intersection|other)$/;

const isOneOf = (words: RegExp, held: unknown): boolean => typeof held === 'string' && words.test(held);
const standsAlone = (record: object): boolean =>
  Object.keys(record).filter((field) => field !== 'description').length === 1;

const ARG_TYPE: Vocabulary = {
  fields: /^(?:control|options|mapping|description|name|type|table|if|defaultValue|action)$/,
  signs: {
    control: (held, record) =>
      isOneOf(CONTROLS, isPlainObject(held) ? held.type : held) || (held === false && standsAlone(record)),
    options: Array.isArray,
    type: (held) => isPlainObject(held) && isOneOf(TYPES, held.name),
    table: (held) =>
      isPlainObject(held) && ['disable', 'category', 'defaultValue'].some((field) => field in held),
    action: (held, record) => typeof held === 'string' && standsAlone(record),
  },
};

/** Reads an entry of Storybook's `argTypes`, such as `{ control: 'select', options: ['small', 'large'] }`. */
export function readArgType(given: unknown): Schema | undefined {
  if (!isPlainObject(given) || !speaks(given, ARG_TYPE)) return undefined;
  const control = isPlainObject(given.control) ? given.control : { type: given.control };
  const type = isPlainObject(given.type) ? given.type : { name: given.type };
  const listed = [given.options, control.options, type.name === 'enum' && type.value].find(Array.isArray);
  const isBoolean = control.type === 'boolean' || type.name === 'boolean';
  return {
    kind: 'a Storybook argType',
    values: listed ?? (isBoolean ? [true, false] : endsOf(control.min, control.max)),
  };
}
