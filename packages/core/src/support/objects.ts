/** Is it an object literal, or an object with no prototype? It holds for objects of any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Is it an object of any kind but an array? */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `items.indexOf`, for when it is asked about thousands of items. */
export function placeFinder<Item>(items: readonly Item[]): (item: Item) => number {
  const places = new Map<Item, number>();
  for (let place = items.length - 1; place >= 0; place--) places.set(items[place], place);
  return (item) => places.get(item) ?? -1;
}

/** The first item with each key, in order. */
export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return [...firsts.values()];
}

export function mapValues(
  record: object,
  change: (value: unknown, key: string) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/**
 * A symbol that the ESM and CJS builds both know. Its type is its name, because the compiler would take the symbols in the
 * two builds' declarations for different ones, and a project can load both.
 */
export function sharedKey<Name extends string>(name: Name): Name {
  return Symbol.for(name) as unknown as Name;
}
