import { isPlainObject } from '../../support/objects.js';
import { DEEPEST, endsOf, type Schema, speaks, unionOf, type Vocabulary } from './schema.js';

const TYPES: unknown[] = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];

const isListOfSchemas = (held: unknown): boolean => Array.isArray(held) && held.every(isPlainObject);

const JSON_SCHEMA: Vocabulary = {
  fields: new RegExp(
    '^(?:\\$.*|x-.*|type|enum|const|default|title|description|markdownDescription|examples?|format|pattern|nullable|' +
      'deprecated|readOnly|writeOnly|required|properties|items|prefixItems|uniqueItems|multipleOf|not|(?:one|any|all)Of|' +
      '(?:min|max)(?:imum|Length|Items|Properties)|exclusiveM(?:in|ax)imum|(?:additional|pattern)Properties)$',
  ),
  signs: {
    type: (held) => [held].flat().length > 0 && [held].flat().every((type) => TYPES.includes(type)),
    enum: Array.isArray,
    const: (_, record) => Object.keys(record).length === 1,
    $ref: (held) => typeof held === 'string',
    oneOf: isListOfSchemas,
    anyOf: isListOfSchemas,
    allOf: isListOfSchemas,
  },
};

/** Reads an entry of a JSON Schema's `properties`, such as `{ type: 'string', enum: ['small', 'large'] }`. */
export function readJsonSchema(given: unknown): Schema | undefined {
  if (!isPlainObject(given) || !speaks(given, JSON_SCHEMA)) return undefined;
  return { kind: 'a JSON Schema', values: valuesOf(given, 0) };
}

function valuesOf(schema: unknown, depth: number): unknown[] | undefined {
  if (!isPlainObject(schema) || depth > DEEPEST) return undefined;
  if (Array.isArray(schema.enum)) return schema.enum;
  if ('const' in schema) return [schema.const];
  const choices = schema.oneOf ?? schema.anyOf;
  if (Array.isArray(choices)) return unionOf(choices.map((choice) => valuesOf(choice, depth + 1)));
  return unionOf(
    [schema.type].flat().map((type) => {
      if (type === 'boolean') return [true, false];
      return type === 'null' ? [null] : endsOf(schema.minimum, schema.maximum);
    }),
  );
}
