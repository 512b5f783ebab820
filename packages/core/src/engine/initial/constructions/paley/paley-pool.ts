import { lowestBit } from '../../../../support/bits.js';
import type { Meter } from '../../../../support/meter.js';
import type { Random } from '../../../../support/random.js';
import { RowMerger } from '../../../coverage/row-merger.js';
import type { IndexRow } from '../../../problem/problem.js';
import { GaloisField } from '../algebra/galois-field.js';
import { tabulate } from '../plan.js';
import { WORK } from '../work-costs.js';

/** The columns that the merger takes at a step, at two bits each. */
export const COLUMNS_PER_QUAD = 64;

/** Some columns, of which those from the position `changed` on differ from the last prefix. */
export interface Prefix {
  columns: number[];
  changed: number;
}

/**
 * Some columns of Paley's matrix over a field of odd order: the entry at (i, j) tells whether i + j is a square. Its array
 * has those rows, a row of zeros, and the complement of each.
 */
export class PaleyPool {
  readonly width: number;
  /** The rows, without their complements. */
  private readonly half: number[][];
  private readonly quads: number;

  constructor(order: number, mostColumns: number, random: Random) {
    const field = new GaloisField(order);
    const columns = random.shuffle(tabulate(order, (column) => column)).slice(0, mostColumns);
    const entry = (sum: number): number => (sum === 0 ? 0 : field.logarithms[sum] % 2);
    this.half = tabulate(order + 1, (row) =>
      columns.map((column) => (row < order ? entry(field.add(row, column)) : 0)),
    );
    this.width = columns.length;
    this.quads = Math.ceil(this.width / COLUMNS_PER_QUAD);
  }

  rowsOn(columns: number[]): IndexRow[] {
    return [0, 1].flatMap((flip) => this.half.map((row) => columns.map((column) => row[column] ^ flip)));
  }

  /**
   * For each set of columns that `prefixes` gives, visits the further columns with which it and `pivot` lack a combination.
   * By symmetry, only the rows with 0 in the pivot are looked at. Returns false if the meter runs out.
   */
  findLacking(
    pivot: number,
    length: number,
    prefixes: Iterable<Prefix>,
    visit: (prefix: number[], column: number) => void,
    meter: Meter,
  ): boolean {
    const { half, width, quads } = this;
    const merger = new RowMerger(
      tabulate(width, () => 2),
      half.length,
      length,
      quads,
    );
    half.forEach((cells, row) =>
      cells.forEach((cell, column) =>
        merger.setCell(row, column, cell ^ cells[pivot], 2 * column + (cell ^ cells[pivot])),
      ),
    );
    meter.spend(WORK.paley.layOut(half.length, width));
    const work = WORK.paley.checkPrefix(half.length, quads);
    for (const { columns, changed } of prefixes) {
      for (let j = changed; j < length; j++) merger.extend(j, columns[j]);
      for (let quad = 0; quad < quads; quad++) {
        merger.merge(length, quad, half.length, 1 << length);
        for (let lane = 0; lane < 4; lane++) {
          const lacking = ~merger.merged[lane];
          for (let bits = (lacking | (lacking >>> 1)) & 0x55555555; bits !== 0; bits &= bits - 1) {
            const column = COLUMNS_PER_QUAD * quad + 16 * lane + (lowestBit(bits) >>> 1);
            if (column >= width) break;
            if (column === pivot || columns.includes(column)) continue;
            visit(columns, column);
            meter.spend(WORK.paley.noteOpenSet);
          }
        }
      }
      if (!meter.spend(work)) return false;
    }
    return true;
  }
}
