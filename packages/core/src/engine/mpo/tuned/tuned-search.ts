import type { Meter } from '../../../support/meter.js';
import type { Candidate } from '../../problem/candidate.js';
import type { Grid } from '../../problem/grid.js';
import type { Cells } from '../../problem/problem.js';
import type { CoverTable } from '../cover-table.js';
import { DenseTable } from '../dense-table.js';
import { ListedTable } from '../listed-table.js';
import type { Search, SearchContext, Strategy } from '../search.js';
import { Leap } from './leap.js';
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
  private leap?: Leap;

  constructor(
    private readonly context: SearchContext,
    public best: Grid,
  ) {}

  restart({ grid }: Candidate, strategy: Strategy): void {
    this.strategy = strategy;
    this.best = grid;
    this.reducer = undefined;
  }

  hardest(count: number): Cells[] {
    return this.table?.heaviest(count) ?? [];
  }

  run(meter: Meter): void {
    if (this.reducer) this.leap?.respect(this.context.objective);
    while (!this.context.objective.isMet(this.best) && !meter.exhausted) {
      const { table, reducer, leap } = this;
      if (!table || !reducer || reducer.saturated) this.start(meter);
      else if (table.missing.count > 0) {
        if (leap) leap.repair(reducer, meter);
        else reducer.run(meter);
      } else if (table.rows.length === this.best.rowCount || leap?.goesOn(this.context.objective)) {
        const row = table.cheapestRow(this.context.part.required.length);
        table.removeRow(row);
        leap?.onRemoved(row);
      } else if (!leap || leap.confirm(meter)) {
        this.best = table.snapshot();
        if (table instanceof ListedTable && table.listedCount > this.context.mostListed!)
          this.reducer = undefined;
      }
      meter.spend(this.table!.takeWork());
    }
  }

  private start(meter: Meter): void {
    const { context, best } = this;
    const spare = this.table instanceof DenseTable ? this.table : undefined;
    this.table = this.reducer = this.leap = undefined;
    if (context.mostListed === undefined) {
      this.table = new DenseTable(context.part, context.needed, best, meter, spare);
    } else {
      const table = (this.table = new ListedTable(context, best, meter));
      table.confirm(meter);
      this.leap = new Leap(table);
    }
    if (!meter.exhausted) this.reducer = new MissingCombinationsReducer(this.table, context, this.strategy);
  }
}
