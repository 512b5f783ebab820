import { offsetsOf } from '../../../../support/bits.js';
import type { Meter } from '../../../../support/meter.js';
import { type Cells, FREE, type IndexRow } from '../../../problem/problem.js';
import { WORK } from '../work-costs.js';

/** A score below this is what rounding left of zero. */
const NEGLIGIBLE = 1e-10;

/**
 * Packs a list of combinations into the free cells of rows. Each cell that it sets is the one that most raises the
 * number that a random filling of the rest would cover.
 *
 * Bryce and Colbourn, "A density-based greedy algorithm for higher strength covering arrays", Software Testing,
 * Verification and Reliability 19 (2009).
 */
export class RowPacker {
  /** How many combinations are still to be packed. They are the first in `cells`. */
  remaining: number;
  /** For each combination, the chance that the row at hand holds it once its free cells are filled at random. */
  private readonly chances: Float64Array;
  /** For each value of each column, the sum of the chances of the combinations that hold it. */
  private readonly scores: Float64Array;
  private readonly offsets: Int32Array;
  /** For each free cell of the row at hand, a linked list of the combinations' cells in its column: head and links. */
  private readonly firstWanting: Int32Array;
  private readonly nextWanting: Int32Array;

  /** `cells` holds a column and a value for each cell of each combination, and is used up. */
  constructor(
    private readonly cells: Int16Array,
    private readonly sizes: number[],
    private readonly strength: number,
  ) {
    this.remaining = cells.length / (2 * strength);
    this.chances = new Float64Array(this.remaining);
    this.offsets = offsetsOf(sizes);
    this.scores = new Float64Array(this.offsets[sizes.length]);
    this.firstWanting = new Int32Array(sizes.length);
    this.nextWanting = new Int32Array(cells.length / 2);
  }

  /** One of the combinations that are still to be packed. */
  get next(): Cells {
    return Array.from({ length: this.strength }, (_, j) => [this.cells[2 * j], this.cells[2 * j + 1]]);
  }

  /** A cell is set only if `accept` takes it. */
  pack(row: IndexRow, meter: Meter, accept?: (cell: Cells[number]) => boolean): void {
    const { cells, chances, strength } = this;
    const fitting = this.scoreFreeCells(row);
    meter.spend(WORK.leftovers.scoreFreeCells(this.scores.length, this.remaining, strength, fitting));
    if (fitting === 0) return;
    while (this.setBestCell(row, accept)) meter.spend(WORK.leftovers.setBestCell(this.scores.length));
    for (let index = this.remaining - 1; index >= 0; index--) {
      if (chances[index] === 0 || !this.isHeld(index, row)) continue;
      const last = --this.remaining * 2 * strength;
      cells.copyWithin(index * 2 * strength, last, last + 2 * strength);
    }
  }

  private isHeld(index: number, row: IndexRow): boolean {
    const { cells, strength } = this;
    for (let at = 2 * strength * index; at < 2 * strength * (index + 1); at += 2)
      if (row[cells[at]] !== cells[at + 1]) return false;
    return true;
  }

  /** Gives the number of combinations that fit the row. */
  private scoreFreeCells(row: IndexRow): number {
    const { cells, chances, sizes, strength, firstWanting, nextWanting } = this;
    this.scores.fill(0);
    firstWanting.fill(-1);
    let fitting = 0;
    for (let index = 0; index < this.remaining; index++) {
      let fillings = 1;
      for (let cell = index * strength; fillings > 0 && cell < (index + 1) * strength; cell++) {
        const value = row[cells[2 * cell]];
        if (value === FREE) fillings *= sizes[cells[2 * cell]];
        else if (value !== cells[2 * cell + 1]) fillings = 0;
      }
      chances[index] = 0;
      if (fillings === 0) continue;
      fitting++;
      this.setChance(index, 1 / fillings);
      for (let cell = index * strength; cell < (index + 1) * strength; cell++) {
        nextWanting[cell] = firstWanting[cells[2 * cell]];
        firstWanting[cells[2 * cell]] = cell;
      }
    }
    return fitting;
  }

  /** Sets the free cell with the best score, and tells whether there was one that helps any combination. */
  private setBestCell(row: IndexRow, accept?: (cell: Cells[number]) => boolean): boolean {
    const { cells, chances, scores, offsets, sizes, strength } = this;
    let best = NEGLIGIBLE;
    let bestColumn = -1;
    let bestValue = 0;
    for (let column = 0; column < row.length; column++) {
      for (let value = 0; row[column] === FREE && value < sizes[column]; value++) {
        const score = scores[offsets[column] + value] * sizes[column];
        if (score <= best) continue;
        best = score;
        bestColumn = column;
        bestValue = value;
      }
    }
    if (bestColumn < 0) return false;
    const isAccepted = accept?.([bestColumn, bestValue]) ?? true;
    if (isAccepted) row[bestColumn] = bestValue;
    for (let cell = this.firstWanting[bestColumn]; cell >= 0; cell = this.nextWanting[cell]) {
      const index = (cell / strength) | 0;
      if (chances[index] === 0) continue;
      const isWanted = cells[2 * cell + 1] === bestValue;
      if (isAccepted || isWanted)
        this.setChance(index, isAccepted && isWanted ? chances[index] * sizes[bestColumn] : 0);
    }
    scores[offsets[bestColumn] + bestValue] = 0;
    return true;
  }

  private setChance(index: number, chance: number): void {
    const { cells, scores, offsets, strength } = this;
    const change = chance - this.chances[index];
    this.chances[index] = chance;
    for (let cell = index * strength; cell < (index + 1) * strength; cell++) {
      scores[offsets[cells[2 * cell]] + cells[2 * cell + 1]] += change;
    }
  }
}
