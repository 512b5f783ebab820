/** Enough for `LIMITS.values`, and the inactive one. */
const VALUE_BITS = 11;
const VALUE_MASK = (1 << VALUE_BITS) - 1;
export const MOST_CODED = { columns: 1 << (31 - VALUE_BITS), values: 1 << VALUE_BITS };

/** A column and a value as one integer, for the loops that cannot afford a pair. Codes sort by column. */
export function cellCode(column: number, value: number): number {
  return (column << VALUE_BITS) | value;
}

export function columnIn(code: number): number {
  return code >> VALUE_BITS;
}

export function valueIn(code: number): number {
  return code & VALUE_MASK;
}
