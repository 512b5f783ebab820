import type { Grid } from './grid.js';

/** What the search minimises. First arrays, lanes, rounds and both methods of MPO judge arrays only through this. */
export class Objective {
  /** No complete array costs less than `leastCost`. */
  constructor(public leastCost: number) {}

  raiseTo(leastCost: number): void {
    this.leastCost = Math.max(this.leastCost, leastCost);
  }

  /** Lower is better. */
  costOf(grid: Grid): number {
    return grid.rowCount;
  }

  isBetter(grid: Grid, than: Grid): boolean {
    return this.costOf(grid) < this.costOf(than);
  }

  /** Is there nothing left to gain? */
  isMet(grid: Grid): boolean {
    return this.costOf(grid) <= this.leastCost;
  }
}
