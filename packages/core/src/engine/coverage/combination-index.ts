import { type Block, countColumnSets } from '../problem/blocks.js';
import { type Cells, FREE } from '../problem/problem.js';

/**
 * Numbers the combinations of some columns densely, by a sum with one term for each cell.
 *
 * Let E(j, x) count the j-way combinations among the places below x. The cell at place x, as the j-th lowest of its
 * combination (from 0), adds E(j + 1, x) + value · E(j, x). So partial sums carry through nested loops, and the
 * combinations of the first x places come before all others.
 *
 * With three columns of two values at strength 2, the pairs of places 0 and 1 are numbered 0 to 3, and those with
 * place 2 follow. The pair (place 1 = 0, place 2 = 1) is (E(1, 1) + 0) + (E(2, 2) + 1 · E(1, 2)) = 2 + (4 + 4) = 10.
 */
export class CombinationIndex {
  /** The column at each place. */
  readonly columns: Int32Array;
  /** The place of each column, or -1. */
  readonly placeOf: Int32Array;
  /** `below[j][x]` is E(j, x). */
  readonly below: Int32Array[];
  readonly size: number;
  private buffers?: [Int32Array, Int32Array];

  /** `base` is the number of the first combination. */
  constructor(
    sizes: readonly number[],
    columns: readonly number[],
    readonly strength: number,
    readonly base: number = 0,
  ) {
    this.columns = Int32Array.from(columns);
    this.placeOf = new Int32Array(sizes.length).fill(-1);
    this.below = Array.from({ length: strength + 1 }, () => new Int32Array(columns.length + 1));
    this.below[0].fill(1);
    columns.forEach((column, place) => {
      this.placeOf[column] = place;
      for (let j = 1; j <= strength; j++) {
        this.below[j][place + 1] = this.below[j][place] + sizes[column] * this.below[j - 1][place];
      }
    });
    this.size = this.below[strength][columns.length];
  }

  term(position: number, place: number, value: number): number {
    return this.below[position + 1][place] + value * this.below[position][place];
  }

  /** The number of a row's combination on some columns, given in the order of their places. */
  numberIn(row: ArrayLike<number>, columns: readonly number[]): number {
    let sum = this.base;
    for (let j = 0; j < columns.length; j++) sum += this.term(j, this.placeOf[columns[j]], row[columns[j]]);
    return sum;
  }

  /** The number of a combination whose cells are in any order. */
  numberOf(cells: Cells): number {
    return cells
      .toSorted(([a], [b]) => this.placeOf[a] - this.placeOf[b])
      .reduce(
        (sum, [column, value], position) => sum + this.term(position, this.placeOf[column], value),
        this.base,
      );
  }

  /** The number of `cells`, which are in the order of their places, with one exchanged for another. -1 if that has none. */
  numberWith(cells: Cells, exchanged: number, [column, value]: Cells[number]): number {
    const place = this.placeOf[column];
    if (place < 0) return -1;
    let sum = this.base;
    let lower = 0;
    for (let j = 0, position = 0; j < cells.length; j++) {
      if (j === exchanged) continue;
      const own = this.placeOf[cells[j][0]];
      if (own === place) return -1;
      if (own < place) lower++;
      sum += this.term(position++ + Number(own > place), own, cells[j][1]);
    }
    return sum + this.term(lower, place, value);
  }

  /**
   * Visits each run: the combinations that differ only in their lowest cell. They are numbered one after another, and the
   * i-th has the i-th of all the index's values. `enter` is told of each upper cell, highest first, and may skip it.
   */
  forEachRun(
    enter: (depth: number, column: number, value: number) => boolean,
    visit: (first: number, length: number) => void,
  ): void {
    const { columns, strength } = this;
    const offsets = this.below[1];
    const descend = (position: number, limit: number, sum: number): void => {
      if (position === 0) return visit(sum, offsets[limit]);
      for (let place = position; place < limit; place++) {
        for (let value = 0; value < offsets[place + 1] - offsets[place]; value++) {
          if (enter(strength - 1 - position, columns[place], value))
            descend(position - 1, place, sum + this.term(position, place, value));
        }
      }
    };
    descend(strength - 1, columns.length, this.base);
  }

  /** The cells of a combination, in the order of their places. */
  cellsOf(combination: number): Cells {
    const cells: Cells = new Array(this.strength);
    let rest = combination - this.base;
    let end = this.columns.length;
    for (let position = this.strength - 1; position >= 0; position--) {
      const starts = this.below[position + 1];
      let place = position;
      while (end - place > 1) {
        const middle = (place + end) >> 1;
        if (starts[middle] <= rest) place = middle;
        else end = middle;
      }
      rest -= starts[place];
      const value = (rest / this.below[position][place]) | 0;
      rest -= value * this.below[position][place];
      cells[position] = [this.columns[place], value];
      end = place;
    }
    return cells;
  }

  /** The combinations among a row's cells that are not free, at the first `places` places. Valid until the next call. */
  combinationsOf(row: ArrayLike<number>, places: number = this.columns.length): Int32Array {
    const { columns, strength } = this;
    const room = (): Int32Array => new Int32Array(countColumnSets(columns.length, strength));
    let [sums, longer] = (this.buffers ??= [room(), room()]);
    const filled: number[] = [];
    for (let place = 0; place < places; place++) if (row[columns[place]] !== FREE) filled.push(place);
    if (filled.length < strength) return sums.subarray(0, 0);

    // Sums of j terms, ordered by their highest place: those that end below a place are a prefix of the list.
    let count = 1;
    sums[0] = this.base;
    for (let position = 0; position < strength; position++) {
      count = 0;
      for (let i = position, usable = 1; i <= filled.length - strength + position; i++) {
        const term = this.term(position, filled[i], row[columns[filled[i]]]);
        for (let at = 0; at < usable; at++) longer[count + at] = sums[at] + term;
        count += usable;
        usable = (usable * (i + 1)) / (i + 1 - position);
      }
      [sums, longer] = [longer, sums];
    }
    return sums.subarray(0, count);
  }
}

/** One index for each block, numbering all their combinations one after another. */
export function indexBlocks(sizes: readonly number[], blocks: Block[]): CombinationIndex[] {
  let base = 0;
  return blocks.map(({ columns, strength }) => {
    const index = new CombinationIndex(sizes, columns, strength, base);
    base += index.size;
    return index;
  });
}

/** The index that numbers a combination. */
export function indexOf(indexes: CombinationIndex[], combination: number): CombinationIndex {
  return indexes.findLast(({ base }) => base <= combination)!;
}

export function totalSize(indexes: CombinationIndex[]): number {
  return indexes.reduce((sum, index) => sum + index.size, 0);
}

/** The number of combinations in one whole row. */
export function combinationsPerRow(blocks: Block[]): number {
  return blocks.reduce((sum, { columns, strength }) => sum + countColumnSets(columns.length, strength), 0);
}
