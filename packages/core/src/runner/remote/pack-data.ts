// A model that was read from a file, as JSON. Alone, JSON would change `NaN`, `undefined` and a `Date`, and would drop
// the markers, whose keys are registered symbols.
import { kindOf } from '../../model/built-ins.js';
import { plainConstraint, sourceOf } from '../../model/expressions/parsed-constraint.js';
import { isPlainObject } from '../../support/objects.js';

/** What JSON keeps stands for itself. All else is an array that starts with its kind. */
export type Packed = string | number | boolean | null | Packed[];

/** Deeper data is taken for a cycle. */
const DEEPEST = 1_000;

/** The data as JSON, or `undefined` if it holds a function or an object that cannot be made again. */
export function packData(data: unknown): Packed | undefined {
  let isWhole = true;
  const refuse = (): null => ((isWhole = false), null);

  function pack(value: unknown, depth: number): Packed {
    if (!isWhole || depth > DEEPEST) return refuse();
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (typeof value === 'symbol') return ['symbol', Symbol.keyFor(value) ?? refuse()];

    const packAll = (items: Iterable<unknown>): Packed[] =>
      Array.from(items, (item) => pack(item, depth + 1));
    if (Array.isArray(value)) return ['Array', ...packAll(fieldsOf(value).flat())];
    if (isPlainObject(value)) {
      const source = sourceOf(value);
      return ['Object', ...packAll(fieldsOf(source ? plainConstraint(source) : value).flat())];
    }
    // A subclass has methods of its own.
    const kind = kindOf(value);
    if (kind !== value.constructor?.name) return refuse();
    if (kind === 'Date') return [kind, ...packAll([Number(value)])];
    if (kind === 'RegExp') return [kind, (value as RegExp).source, (value as RegExp).flags];
    if (kind === 'Map') return [kind, ...packAll([...(value as Map<unknown, unknown>)].flat())];
    return kind === 'Set' ? [kind, ...packAll(value as Set<unknown>)] : refuse();
  }

  const packed = pack(data, 0);
  return isWhole ? packed : undefined;
}

type Field = [key: PropertyKey, value: unknown, enumerable: boolean];

/** A hidden function is left behind. It only finds the place in a file that a message points at. */
function fieldsOf(holder: object): Field[] {
  return Reflect.ownKeys(holder)
    .map((key): Field => [key, Reflect.get(holder, key), {}.propertyIsEnumerable.call(holder, key)])
    .filter(
      ([key, value, enumerable]) => enumerable || typeof value !== 'function' || typeof key === 'string',
    );
}

/** The inverse of {@link packData}. */
export function unpackData(packed: Packed): unknown {
  if (!Array.isArray(packed)) return packed;
  const [kind, ...contents] = packed;
  return MAKERS[kind as string](contents.map(unpackData) as never[]);
}

const MAKERS: Record<string, (contents: never[]) => unknown> = {
  undefined: () => undefined,
  bigint: ([digits]) => BigInt(digits),
  number: ([text]) => Number(text),
  symbol: ([key]) => Symbol.for(key),
  Array: (fields) => withFields([], fields),
  Object: (fields) => withFields({}, fields),
  Date: ([time]) => new Date(time),
  RegExp: ([source, flags]) => new RegExp(source, flags),
  Map: (entries) => new Map(inGroups(entries, 2) as [never, never][]),
  Set: (items) => new Set(items),
};

function withFields(holder: object, fields: never[]): object {
  for (const [key, value, enumerable] of inGroups(fields, 3)) {
    // An array has its length already, which cannot be defined anew.
    const configurable = !Object.hasOwn(holder, key);
    Object.defineProperty(holder, key, { value, enumerable, configurable, writable: true });
  }
  return holder;
}

function inGroups<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: items.length / size }, (_, at) => items.slice(at * size, (at + 1) * size));
}
