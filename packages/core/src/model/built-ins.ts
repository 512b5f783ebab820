import { isPlainObject } from '../support/objects.js';

/** A longer typed array would swamp a title, and needs a label. */
export const MOST_TYPED_ITEMS = 32;

/** No name, or one that an engine or a compiler made up, and that another would make up otherwise. */
const NO_NAME = /^(?:bound )*(?:anonymous|default|_default\d*|__vite_ssr_export_default__)?$/;

/** `Date`, `Map`, `Uint8Array`. Unlike `instanceof`, it holds for objects of any realm. */
export function kindOf(value: unknown): string {
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return kind === 'Uint8Array' && (value as object).constructor.name === 'Buffer' ? 'Buffer' : kind;
}

/**
 * The kind of a named function, `Date`, `RegExp`, `URL` or short typed array, and then what tells it from others of
 * its kind: `['Date', '2024-01-31']`. Anything else gives `undefined`.
 */
export function partsOfBuiltIn(value: object): unknown[] | undefined {
  try {
    return readParts(value);
  } catch {
    // A strict mock throws when it is asked what it is. It may still be a value, under a label.
    return undefined;
  }
}

function readParts(value: object): unknown[] | undefined {
  if (typeof value === 'function') {
    // A class is a function too, as it becomes one when it is compiled for an old target.
    return typeof value.name === 'string' && !NO_NAME.test(value.name) ? ['Function', value.name] : undefined;
  }
  const kind = kindOf(value);
  if (isTypedArray(value)) return value.length > MOST_TYPED_ITEMS ? undefined : [kind, ...value];
  // A subclass with fields of its own holds more than the key would say.
  if (Object.keys(value).length > 0) return undefined;
  if (kind === 'Date') return [kind, textOfDate(value as Date)];
  return kind === 'RegExp' || kind === 'URL' ? [kind, String(value)] : undefined;
}

export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** What is not plain data in a value that has a key, in the order that the key has it. */
export function builtInsIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(builtInsIn);
  if (!isPlainObject(value)) return Object(value) === value ? [value] : [];
  return Object.keys(value)
    .sort()
    .flatMap((name) => builtInsIn(value[name]));
}

/** Are two values with one key the same? They are not if they hold different functions of one name. */
export function haveSameFunctions(one: unknown, other: unknown): boolean {
  const others = builtInsIn(other);
  return builtInsIn(one).every((part, at) => typeof part !== 'function' || part === others[at]);
}

function textOfDate(date: Date): string {
  const time = date.getTime();
  return Number.isNaN(time) ? 'invalid' : new Date(time).toISOString().replace('T00:00:00.000Z', '');
}
