import type { Meter } from '../../../support/meter.js';
import type { Candidate } from '../../problem/candidate.js';
import { type Grid, toGrid, toRows } from '../../problem/grid.js';
import type { IndexRow } from '../../problem/problem.js';
import { DenseTable } from '../dense-table.js';
import type { Search, SearchContext } from '../search.js';
import { reduceMissingCombinations } from './missing-combinations-reducer.js';
import { Neighbourhoods } from './neighbourhoods.js';
import { detectRedundancy } from './redundancy-detector.js';
import { reduceRow } from './row-reducer.js';

/** MPO as Torres-Jimenez and Rodriguez-Cristerna published it (their algorithm 1). It ends when a repair fails. */
export class PaperSearch implements Search {
  private table?: DenseTable;
  /** `best`, with the cells that are known to be redundant made free. */
  private known?: IndexRow[];

  constructor(
    private readonly context: SearchContext,
    public best: Grid,
  ) {}

  restart({ grid, decided }: Candidate): void {
    this.best = grid;
    this.known = decided && toRows(decided);
  }

  run(meter: Meter): void {
    while (!this.context.objective.isMet(this.best) && this.removeRow(meter));
  }

  private removeRow(meter: Meter): boolean {
    const { context } = this;
    const { part, needed, solver, random } = context;
    const width = part.sizes.length;
    const rows = toRows(this.best);
    const marked = detectRedundancy(context, rows, this.known ?? rows, meter);
    if (!marked) return false;
    this.best = toGrid(marked.rows, width);
    this.known = undefined;
    if (context.objective.isMet(this.best)) return false;

    const reduction = reduceRow(context, marked, meter);
    if (!reduction) return false;
    for (const [row, column, value] of reduction.copies) marked.rows[row][column] = value;
    if (reduction.missing === 0) {
      this.best = toGrid(marked.rows.toSpliced(reduction.row, 1), width);
      return true;
    }

    const table = (this.table = new DenseTable(part, needed, toGrid(marked.rows, width), meter, this.table));
    if (meter.exhausted) return false;
    table.removeRow(reduction.row);
    const moves = new Neighbourhoods(table, part.sizes, solver.checker, random);
    if (!reduceMissingCombinations(table, part.sizes, moves, random, meter)) return false;
    this.best = table.snapshot();
    return true;
  }
}
