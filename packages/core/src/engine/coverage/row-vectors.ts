import { wordsFor } from '../../support/bits.js';
import type { Grid } from '../problem/grid.js';
import { FREE } from '../problem/problem.js';
import type { CombinationIndex } from './combination-index.js';
import type { RowSets } from './row-sets.js';

/** An array as bits, both ways round, by the numbers that an index gives its values: those of a run's combinations. */
export class RowVectors {
  /** For each word of values, that word of each row. */
  readonly vectors: Int32Array;
  /** For each value, where its rows start in `rowSets`. */
  readonly starts: Int32Array;

  constructor({ columns, below }: CombinationIndex, { rowCount, width, cells }: Grid, rowSets: RowSets) {
    const offsets = below[1];
    this.starts = new Int32Array(offsets[columns.length]);
    columns.forEach((column, place) => {
      for (let bit = offsets[place]; bit < offsets[place + 1]; bit++)
        this.starts[bit] = rowSets.startOf(column, bit - offsets[place]);
    });
    const vectors = (this.vectors = new Int32Array(wordsFor(this.starts.length) * rowCount));
    for (let row = 0; row < rowCount; row++) {
      for (let place = 0; place < columns.length; place++) {
        const value = cells[row * width + columns[place]];
        const bit = offsets[place] + value;
        if (value !== FREE) vectors[(bit >>> 5) * rowCount + row] |= 1 << bit;
      }
    }
  }
}
