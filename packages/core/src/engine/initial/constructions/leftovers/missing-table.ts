import { offsetsOf, scramble } from '../../../../support/bits.js';
import { FREE, type IndexRow } from '../../../problem/problem.js';

/** Which combinations no row holds yet, on a chosen few sets of columns. */
export class MissingTable {
  count: number;
  private readonly missing: Uint8Array;
  private readonly offsets: Int32Array;
  /** For each column, the sets that hold it, each followed by what one step of the column's value adds to an index. */
  private readonly incidences: number[][];

  constructor(
    private readonly sizes: number[],
    private readonly sets: number[][],
  ) {
    this.offsets = offsetsOf(sets.map((set) => set.reduce((count, column) => count * sizes[column], 1)));
    this.count = this.offsets[sets.length];
    this.missing = new Uint8Array(this.count).fill(1);
    this.incidences = sizes.map(() => []);
    sets.forEach((set, index) => {
      for (let place = set.length - 1, stride = 1; place >= 0; stride *= sizes[set[place--]]) {
        this.incidences[set[place]].push(index, stride);
      }
    });
  }

  /** Marks the combinations of a row as covered. */
  add(row: IndexRow): void {
    for (let set = 0; set < this.sets.length; set++) this.markCovered(this.indexIn(row, set));
  }

  /** Gives a free cell the value that covers most, if any covers something. Tells how many sets it looked at. */
  fill(row: IndexRow, column: number): number {
    const { missing } = this;
    const incidences = this.incidences[column];
    if (incidences.length === 0) return 0;
    const gains = new Array<number>(this.sizes[column]).fill(0);
    row[column] = 0;
    for (let i = 0; i < incidences.length; i += 2) {
      const index = this.indexIn(row, incidences[i]);
      if (index < 0) continue;
      for (let value = 0; value < gains.length; value++)
        gains[value] += missing[index + value * incidences[i + 1]];
    }
    const most = Math.max(...gains);
    row[column] = most > 0 ? gains.indexOf(most) : FREE;
    for (let i = 0; most > 0 && i < incidences.length; i += 2)
      this.markCovered(this.indexIn(row, incidences[i]));
    return incidences.length / 2;
  }

  /**
   * About one in so many of the missing combinations, which are others once any has been covered. They follow one another,
   * each as a column and a value for each of its cells.
   */
  list(spacing: number): Int16Array {
    const { offsets, sizes } = this;
    const cells: number[] = [];
    for (
      let at = 0, index = 0;
      at < this.missing.length;
      at += 1 + ((scramble(at + this.count) >>> 0) % (2 * spacing - 1))
    ) {
      if (!this.missing[at]) continue;
      while (offsets[index + 1] <= at) index++;
      const set = this.sets[index];
      for (let place = set.length - 1, rest = at - offsets[index]; place >= 0; place--) {
        cells.push(set[place], rest % sizes[set[place]]);
        rest = Math.floor(rest / sizes[set[place]]);
      }
    }
    return Int16Array.from(cells);
  }

  private markCovered(index: number): void {
    if (index < 0) return;
    this.count -= this.missing[index];
    this.missing[index] = 0;
  }

  /** Negative where the row has a free cell. */
  private indexIn(row: IndexRow, set: number): number {
    const columns = this.sets[set];
    let code = 0;
    for (let place = 0; place < columns.length; place++) {
      const value = row[columns[place]];
      if (value === FREE) return -1;
      code = code * this.sizes[columns[place]] + value;
    }
    return this.offsets[set] + code;
  }
}
