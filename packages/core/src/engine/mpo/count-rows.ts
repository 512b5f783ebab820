import type { Meter } from '../../support/meter.js';
import type { CombinationIndex } from '../coverage/combination-index.js';
import type { Grid } from '../problem/grid.js';
import { WORK } from '../work-costs.js';

/**
 * Fills a `DenseTable`'s tallies and losses for one block, unless the meter runs out.
 * It takes all rows for one choice of the upper columns at a time, so that it stays in a small region of the table.
 */
export function countRows(
  index: CombinationIndex,
  { rowCount, width, cells }: Grid,
  tallies: Int32Array | Float64Array,
  losses: Int32Array,
  meter: Meter,
): void {
  const { columns, strength } = index;
  const places = columns.length;
  const lowestTerms = new Int32Array(rowCount * places);
  for (let row = 0; row < rowCount; row++) {
    for (let place = 0; place < places; place++) {
      lowestTerms[row * places + place] = index.term(0, place, cells[row * width + columns[place]]);
    }
  }
  const sums = Array.from({ length: strength }, () => new Int32Array(rowCount).fill(index.base));
  const upper = new Int32Array(strength);

  const add = (limit: number, bases: Int32Array): void => {
    for (let row = 0; row < rowCount; row++) {
      const base = bases[row];
      for (let at = row * places, end = at + limit; at < end; at++)
        tallies[base + lowestTerms[at]] += rowCount + row;
    }
  };
  const charge = (limit: number, bases: Int32Array): void => {
    for (let row = 0; row < rowCount; row++) {
      const base = bases[row];
      let sole = 0;
      for (let place = 0; place < limit; place++) {
        if (tallies[base + lowestTerms[row * places + place]] >= 2 * rowCount) continue;
        losses[row * width + columns[place]]++;
        sole++;
      }
      if (sole > 0) for (let j = 1; j < strength; j++) losses[row * width + upper[j]] += sole;
    }
  };
  const descend = (position: number, limit: number): void => {
    if (position === 0) {
      add(limit, sums[0]);
      charge(limit, sums[0]);
      meter.spend(rowCount * (WORK.table.count * limit + WORK.table.countRun));
      return;
    }
    for (let place = position; place < limit && !meter.exhausted; place++) {
      const column = (upper[position] = columns[place]);
      const [outer, inner] = [sums[position], sums[position - 1]];
      const start = index.below[position + 1][place];
      const stride = index.below[position][place];
      for (let row = 0; row < rowCount; row++)
        inner[row] = outer[row] + start + cells[row * width + column] * stride;
      descend(position - 1, place);
    }
  };
  descend(strength - 1, places);
}
