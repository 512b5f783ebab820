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

export function mapValues(
  record: object,
  change: (value: unknown, key: string) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}
