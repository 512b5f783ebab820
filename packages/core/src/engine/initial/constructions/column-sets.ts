import { nextSet } from '../../problem/blocks.js';
import { binomial } from './algebra/integers.js';
import { tabulate } from './plan.js';

/** Every set of `size` columns, numbered in lexicographic order. */
export class ColumnSets {
  readonly count: number;
  /** The columns of each set in turn, ascending. */
  readonly members: Uint16Array;
  /** For each column, the sets that hold it, ascending. */
  readonly through: Int32Array[];

  constructor(
    readonly columns: number,
    readonly size: number,
  ) {
    this.count = binomial(columns, size);
    const members = (this.members = new Uint16Array(this.count * size));
    const through = (this.through = tabulate(columns, () => new Int32Array(binomial(columns - 1, size - 1))));
    const filled = new Int32Array(columns);
    const set = Int32Array.from({ length: size }, (_, place) => place);
    for (let index = 0; index < this.count; index++, nextSet(set, columns)) {
      for (let place = 0; place < size; place++) {
        const column = (members[index * size + place] = set[place]);
        through[column][filled[column]++] = index;
      }
    }
  }

  columnsOf(set: number): number[] {
    return tabulate(this.size, (place) => this.members[set * this.size + place]);
  }
}
