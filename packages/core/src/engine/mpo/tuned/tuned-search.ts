import type { Meter } from '../../../support/meter.js';
import type { Candidate } from '../../initial/first-array.js';
import type { Grid } from '../../problem/grid.js';
import { WORK } from '../../work-costs.js';
import { CoverTable } from '../cover-table.js';
import type { Search, SearchContext, Strategy } from '../search.js';
import { MissingCombinationsReducer } from './missing-combinations-reducer.js';

/**
 * The loop of MPO on one table that lives through all its turns. The table's losses stand in for the redundancy
 * detector, as a cell without a loss is redundant, and the row reducer takes the row with the least loss.
 */
export class TunedSearch implements Search {
  private strategy: Strategy = 'weighting';
  private table?: CoverTable;
  /** Absent while `table` does not stand for `best`. */
  private reducer?: MissingCombinationsReducer;

  constructor(
    private readonly context: SearchContext,
    public best: Grid,
  ) {}

  restart({ grid }: Candidate, strategy: Strategy): void {
    this.strategy = strategy;
    this.best = grid;
    this.reducer = undefined;
  }

  run(meter: Meter): void {
    const { context } = this;
    while (!context.objective.isMet(this.best) && !meter.exhausted) {
      if (!this.table || !this.reducer || this.reducer.saturated) {
        this.table = new CoverTable(context.part, context.needed, this.best, meter, this.table);
        this.reducer = meter.exhausted
          ? undefined
          : new MissingCombinationsReducer(this.table, context, this.strategy);
        continue;
      }
      const { table } = this;
      if (table.missing.count === 0) table.removeRow(cheapestRow(table, context.part.required.length));
      this.reducer.run(meter);
      if (table.missing.count === 0) this.best = table.snapshot();
      meter.spend(table.takeWork());
    }
  }
}

function cheapestRow(table: CoverTable, requiredCount: number): number {
  const { rows, losses, width } = table;
  let cheapest = -1;
  let least = Infinity;
  for (let i = rows.length - 1; i >= requiredCount && least > 0; i--) {
    let loss = 0;
    let cell = rows[i] * width;
    for (const end = cell + width; cell < end && loss < least; cell++) loss += losses[cell];
    table.work += WORK.tuned.sumLosses(cell - rows[i] * width);
    if (loss < least) [cheapest, least] = [rows[i], loss];
  }
  return cheapest;
}
