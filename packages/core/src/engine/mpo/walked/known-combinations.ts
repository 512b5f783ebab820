import { scramble } from '../../../support/bits.js';
import { withRoom } from '../../../support/typed-arrays.js';
import { cellCode, columnIn, valueIn } from '../../problem/cell-code.js';
import type { Cells } from '../../problem/problem.js';

/** Numbers a few combinations out of very many, in the order in which they are added. */
export class KnownCombinations {
  count = 0;
  /** By a hash that ignores the order of cells, the last one added. */
  private readonly lastWith = new Map<number, number>();
  /** For each combination: the one before it with the same hash or -1, its length, and the codes of its cells. */
  private records: Int32Array = new Int32Array(256);
  private readonly recordLength: number;

  constructor(mostCells: number) {
    this.recordLength = 2 + mostCells;
  }

  /** The number of the combination of the first `length` of `columns` in the row at `cells[offset]`, or -1. */
  find(columns: Int32Array, length: number, cells: Int16Array, offset: number): number {
    const { records, recordLength } = this;
    let number = this.lastWith.get(hashOf(columns, length, cells, offset)) ?? -1;
    for (; number >= 0; number = records[number * recordLength]) {
      const start = number * recordLength;
      let isSame = records[start + 1] === length;
      for (let j = 0; j < length && isSame; j++) {
        const code = records[start + 2 + j];
        isSame =
          cells[offset + columnIn(code)] === valueIn(code) &&
          columns.lastIndexOf(columnIn(code), length - 1) >= 0;
      }
      if (isSame) break;
    }
    return number;
  }

  /** The same for a new one. */
  add(columns: Int32Array, length: number, cells: Int16Array, offset: number): number {
    const hash = hashOf(columns, length, cells, offset);
    const start = this.count * this.recordLength;
    const records = (this.records = withRoom(this.records, start + this.recordLength));
    records[start] = this.lastWith.get(hash) ?? -1;
    records[start + 1] = length;
    for (let j = 0; j < length; j++)
      records[start + 2 + j] = cellCode(columns[j], cells[offset + columns[j]]);
    this.lastWith.set(hash, this.count);
    return this.count++;
  }

  cellsOf(number: number): Cells {
    const start = number * this.recordLength + 2;
    const codes = [...this.records.subarray(start, start + this.records[start - 1])];
    return codes.map((code) => [columnIn(code), valueIn(code)]);
  }
}

/** It has 30 bits, which a `Map` holds without a box. */
function hashOf(columns: Int32Array, length: number, cells: Int16Array, offset: number): number {
  let hash = 0;
  for (let j = 0; j < length; j++) hash ^= scramble(cellCode(columns[j], cells[offset + columns[j]]));
  return hash >> 2;
}
