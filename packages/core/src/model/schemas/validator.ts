import { isRecord } from '../../support/objects.js';
import { DEEPEST, endsOf, type Schema, unionOf } from './schema.js';

type Fields = Record<string, unknown>;

/** What the wrappers of that name allow besides the values of the schema inside. */
const ADDED = new Map<string, unknown[]>([
  ['optional', [undefined]],
  ['nullable', [null]],
  ['nullish', [null, undefined]],
]);

/** Reads a schema of Zod, or of another library that follows Standard Schema, as Valibot and ArkType do. */
export function readValidator(given: unknown): Schema | undefined {
  const schema: Fields = Object(given);
  // A mocked module, given as a record of values, throws when a name that it lacks is read.
  const has = (field: string): boolean => field in schema && isRecord(schema[field]);
  const isZod = has('_zod') || (has('_def') && 'safeParse' in schema);
  if (!isZod && !has('~standard')) return undefined;
  return { kind: isZod ? 'a Zod schema' : 'a schema', values: valuesOf(schema, 0) };
}

/** The schemas of the fields of `z.object()` or its like. */
export function shapeOfValidator(given: unknown): unknown {
  if (!readValidator(given)) return undefined;
  const { shape, entries } = given as Fields;
  return shape ?? entries;
}

/** Zod 4 keeps a definition in `_zod.def`, Zod 3 in `_def`, and Valibot in the schema itself. */
function valuesOf(given: unknown, depth: number): unknown[] | undefined {
  if (depth > DEEPEST) return undefined;
  const schema: Fields = Object(given);
  const definition: Fields = Object(Object(schema._zod).def ?? schema._def ?? schema);
  const name = definition.typeName ?? definition.type;
  const type = typeof name === 'string' ? name.replace(/^Zod/, '').toLowerCase() : '';
  const inner = definition.innerType ?? definition.wrapped;
  if (inner) return unionOf([valuesOf(inner, depth + 1), ADDED.get(type) ?? []]);

  const listed = [schema.options, definition.options, definition.values].find(Array.isArray);
  switch (type) {
    case 'boolean':
      return [true, false];
    case 'enum':
    case 'picklist':
      return listed ?? Object.values(Object(definition.entries));
    case 'literal':
      return listed ?? ['literal' in definition ? definition.literal : definition.value];
    case 'union':
      return listed && unionOf(listed.map((choice) => valuesOf(choice, depth + 1)));
    default:
      return endsOf(schema.minValue, schema.maxValue);
  }
}
