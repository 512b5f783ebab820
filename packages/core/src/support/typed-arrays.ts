type NumberArray = Uint8Array | Int16Array | Uint16Array | Int32Array | Float64Array;

/** The same array if it has room for `length` items, and otherwise a copy of twice that length. */
export function withRoom<List extends NumberArray>(list: List, length: number): List {
  if (length <= list.length) return list;
  const larger = new (list.constructor as new (length: number) => List)(2 * length);
  larger.set(list);
  return larger;
}
