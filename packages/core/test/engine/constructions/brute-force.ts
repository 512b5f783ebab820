import { expect } from 'vitest';

/** Every ascending choice of `count` columns. */
export function* columnSets(columns, count, first = 0) {
  if (count === 0) yield [];
  for (let column = first; count > 0 && column < columns; column++) {
    for (const rest of columnSets(columns, count - 1, column + 1)) yield [column, ...rest];
  }
}

/** How many combinations no row holds. A free cell holds nothing. */
export function countMissing(rows, sizes, strength) {
  let missing = 0;
  for (const set of columnSets(sizes.length, strength)) {
    const seen = new Uint8Array(set.reduce((count, column) => count * sizes[column], 1));
    missing += seen.length;
    for (const row of rows) {
      let code = 0;
      for (const column of set) code = code < 0 || row[column] < 0 ? -1 : code * sizes[column] + row[column];
      if (code < 0 || seen[code]) continue;
      seen[code] = 1;
      missing--;
    }
  }
  return missing;
}

export function expectCovering(rows, sizes, strength) {
  const fits = (value, column) => Number.isInteger(value) && value >= -1 && value < sizes[column];
  expect(rows.filter((row) => row.length !== sizes.length || !row.every(fits))).toEqual([]);
  expect(new Set(rows).size, 'rows that are distinct objects').toBe(rows.length);
  expect(countMissing(rows, sizes, strength), `missing from ${sizes} at strength ${strength}`).toBe(0);
}

/** Checks that a plan keeps its promises. */
export function expectSound(plan, { strength, columns, values }) {
  const rows = plan.build();
  expect(rows.length).toBeLessThanOrEqual(plan.rows);
  expectCovering(rows, Array(columns).fill(values), strength);
}
