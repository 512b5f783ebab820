import { FREE, type IndexRow } from '../engine/problem/problem.js';
import { sum } from '../support/exact-math.js';

/** Rows as bits, so that a row of a thousand flags takes 168 characters. `page/shared.js` unpacks them. */
export interface PackedRows {
  /** For each column, the bits of a cell. The code after the column's last value stands for a free cell. */
  widths: number[];
  /** Base64, with the lowest bit first. */
  rows: string[];
}

export function packRows(sizes: number[], rows: IndexRow[]): PackedRows {
  const highest = sizes.map((size) => size - 1);
  for (const row of rows) {
    for (let at = row.indexOf(FREE); at >= 0; at = row.indexOf(FREE, at + 1)) highest[at] = sizes[at];
  }
  const widths = highest.map((code) => 32 - Math.clz32(code));
  const length = Math.ceil(sum(widths) / 8);
  const pack = (row: IndexRow): string => {
    const bytes = Buffer.alloc(length);
    for (let column = 0, at = 0; column < row.length; column++) {
      const code = row[column] === FREE ? sizes[column] : row[column];
      for (let bit = 0; bit < widths[column]; bit++, at++) bytes[at >> 3] |= ((code >> bit) & 1) << (at & 7);
    }
    return bytes.toString('base64');
  };
  return { widths, rows: rows.map(pack) };
}
