import { power } from '../../../support/exact-math.js';
import type { Meter } from '../../../support/meter.js';
import type { Random } from '../../../support/random.js';
import type { Solver } from '../../constraints/solver.js';
import { columnIn, valueIn } from '../../problem/cell-code.js';
import { type Grid, rowOf } from '../../problem/grid.js';
import type { Cells } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import type { DenseTable } from '../dense-table.js';
import { drawLoss } from '../tuned/missing-combinations-reducer.js';
import type { CombinationList } from './combination-list.js';

/** A missing value costs more than all the combinations that a part can have. */
export const VALUE_COST = power(2, 32);

/** Each cooling has so many temperatures, between these two. They were fitted to pairs and triples of real models. */
const COOLING = { levels: 16, hottest: 2, coldest: 0.25 };
/** Before any cooling, so many steps are spent on each missing value, whatever the meter says. */
const STEPS_PER_VALUE = 100;
const MOST_ROWS_COMPARED = 256;

export interface FixedSizeContext {
  table: DenseTable;
  /** The values that the rows should hold. */
  values: CombinationList;
  /** The combinations that `when` cuts short, which are in no table. */
  short: CombinationList;
  /** The most combinations that one row covers. */
  perRow: number;
  solver: Solver;
  random: Random;
}

/**
 * MPO's missing-combinations reducer, for an array that cannot cover everything. It puts a missing combination into a row
 * that has little to lose, and anneals. With so many missing, it is quicker to make a move and take it back than to score it.
 */
export class FixedSizeSearch {
  readonly best: Grid;
  private bestCost: number;
  /** The rows that may differ from those of `best`. */
  private readonly changedRows = new Set<number>();
  /** The rows with a cell that may change. */
  private readonly openRows: number[];

  constructor(private readonly context: FixedSizeContext) {
    const { table } = context;
    this.best = table.snapshot();
    this.bestCost = this.costWith(VALUE_COST);
    this.openRows = table.rows.filter((row) =>
      table.locked.subarray(row * table.width, (row + 1) * table.width).includes(0),
    );
  }

  /** Cools again and again, each time from the best array and twice as slowly, so that it can stop at any time. */
  run(meter: Meter): void {
    const { values, perRow } = this.context;
    const { levels, hottest, coldest } = COOLING;
    if (this.openRows.length === 0) return;
    for (let left = STEPS_PER_VALUE * values.missingCount; left > 0 && values.missingCount > 0; left--)
      meter.spend(this.step(0, VALUE_COST));

    for (let steps = 1; this.bestCost > 0 && !meter.exhausted; steps *= 2) {
      this.returnToBest();
      for (let level = 1; level <= levels; level++) {
        const temperature = hottest * power(coldest / hottest, level / levels);
        // Two rows can swap values only if one may be missing for a while.
        const valueCost = power(perRow + 1, level / levels);
        for (let step = 0; step < steps && this.bestCost > 0; step++)
          if (!meter.spend(this.step(temperature, valueCost))) return;
      }
    }
  }

  private costWith(valueCost: number): number {
    const { table, values, short } = this.context;
    return valueCost * values.missingCount + table.missing.count + short.missingCount;
  }

  /** Tries one move, and gives the work that this took. */
  private step(temperature: number, valueCost: number): number {
    const { table, values, short, solver, random } = this.context;
    const cells = this.drawMissing();
    // Any number of rows is as likely as twice that number, so that the search is greedy at times and aimless at others.
    const compared = 1 << random.below(33 - Math.clz32(Math.min(this.openRows.length, MOST_ROWS_COMPARED)));
    const row = this.cheapestHost(cells, compared);
    const offset = row * table.width;
    const costOf = (column: number): number =>
      table.locked[offset + column] ? Infinity : table.losses[offset + column];

    if (solver.assume(cells) && solver.mend(rowOf(table, row), costOf, Infinity) >= 0) {
      const before = this.costWith(valueCost);
      const old = solver.changes.map((cell) => this.setCell(row, columnIn(cell), valueIn(cell)));
      const loss = this.costWith(valueCost) - before;
      this.keepIfBest();
      if (loss > 0 && loss > drawLoss(temperature, random.fraction()))
        solver.changes.forEach((cell, at) => this.setCell(row, columnIn(cell), old[at]));
    }
    table.work +=
      WORK.fixedSize.visit * (values.visits + short.visits) + WORK.tuned.step(solver.checker.steps);
    values.visits = short.visits = solver.checker.steps = 0;
    return table.takeWork() + WORK.fixedSize.step(compared, cells.length);
  }

  /** Half of the steps go to the missing values, if there are any. */
  private drawMissing(): Cells {
    const { table, values, short, random } = this.context;
    const combinations = table.missing.count + short.missingCount;
    if (values.missingCount > 0 && (combinations === 0 || random.below(2) === 0))
      return values.drawMissing(random);
    const place = random.below(combinations);
    return place < table.missing.count ? table.missing.cellsAt(place) : short.drawMissing(random);
  }

  /** Of so many random rows, the one that would lose least by taking the cells. */
  private cheapestHost(wanted: Cells, compared: number): number {
    const { table, random } = this.context;
    const { cells, losses, locked, width } = table;
    let host = -1;
    let least = Infinity;
    for (let i = 0; i < compared; i++) {
      const row = this.openRows[random.below(this.openRows.length)];
      let loss = 0;
      for (let j = 0; j < wanted.length; j++) {
        const cell = row * width + wanted[j][0];
        if (cells[cell] !== wanted[j][1]) loss += locked[cell] ? Infinity : losses[cell] + 1;
      }
      if (host >= 0 && loss >= least) continue;
      host = row;
      least = loss;
    }
    return host;
  }

  /** Gives the value that the cell had. */
  private setCell(row: number, column: number, value: number): number {
    const { table, values, short } = this.context;
    const cells = rowOf(table, row);
    const old = cells[column];
    values.count(cells, column, -1);
    short.count(cells, column, -1);
    table.setCell(row, column, value);
    values.count(cells, column, 1);
    short.count(cells, column, 1);
    this.changedRows.add(row);
    return old;
  }

  private keepIfBest(): void {
    const { table } = this.context;
    const cost = this.costWith(VALUE_COST);
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    for (const row of this.changedRows) this.best.cells.set(rowOf(table, row), row * table.width);
    this.changedRows.clear();
  }

  private returnToBest(): void {
    const { table } = this.context;
    for (const row of this.changedRows) {
      rowOf(this.best, row).forEach((value, column) => {
        if (table.cells[row * table.width + column] !== value) this.setCell(row, column, value);
      });
    }
    this.changedRows.clear();
  }
}
