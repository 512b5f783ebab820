import type { Random } from '../../../support/random.js';
import type { Solver } from '../../constraints/solver.js';
import { FREE } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import type { CoverTable } from '../cover-table.js';

/** Rows tried for one move; a larger array is sampled. */
const MOST_ROWS_TRIED = 256;
/** The loss of a cell that may not change. It exceeds any weight, yet six of them still fit a 31-bit integer. */
const BARRED = 1e8;

/**
 * Finds the best way to put a whole missing combination into a row, mending each rule that this breaks by its
 * cheapest other cell. Constrained models need it: often no single cell can change on its own.
 */
export class CompoundMoves {
  row = 0;
  /** The row's new cells. */
  readonly cells: Int16Array;

  private readonly trial: Int16Array;
  /** The cells of `trial` that may not change again; the others are free. */
  private readonly pinned: Int16Array;
  private readonly changed: Int32Array;
  private changedCount = 0;

  constructor(
    private readonly table: CoverTable,
    private readonly sizes: number[],
    private readonly solver: Solver,
    private readonly random: Random,
    private readonly changedAt: Float64Array,
  ) {
    this.cells = new Int16Array(table.width);
    this.trial = new Int16Array(table.width);
    this.pinned = new Int16Array(table.width);
    this.changed = new Int32Array(table.width);
  }

  /**
   * A move's score is the weight of the combination at `place`, less the losses of all the cells that change.
   * Returns false if no valid move scores `least` or more without a cell changed after `tabuAfter`.
   */
  find(place: number, tabuAfter: number, least: number): boolean {
    const { table } = this;
    const { missing, rows, cells, losses, width } = table;
    const first = place * missing.stride;
    const end = first + missing.lengths[place];
    const weight = table.extraWeights[missing.combinations[place]] + 1;
    const tried = Math.min(rows.length, MOST_ROWS_TRIED);
    let mostLoss = weight - least;
    let found = false;
    let unmendedRow = -1;

    let at = this.random.below(rows.length);
    for (let i = 0; i < tried; i++, at = at + 1 === rows.length ? 0 : at + 1) {
      const offset = rows[at] * width;
      let loss = 0;
      for (let j = first; j < end; j++) {
        const cell = offset + missing.columns[j];
        if (cells[cell] === missing.values[j]) continue;
        loss += table.locked[cell] || this.changedAt[cell] > tabuAfter ? BARRED : losses[cell];
      }
      if (loss > mostLoss) continue;
      this.begin(offset, first, end);
      loss = this.mend(offset, loss, mostLoss);
      if (loss < 0 && unmendedRow < 0) unmendedRow = rows[at];
      if (loss < 0 || loss > mostLoss) continue;
      this.keep(rows[at]);
      mostLoss = loss - 1;
      found = true;
    }
    table.work += WORK.tuned.tryCellOfCompound * tried * (end - first);
    return found || (unmendedRow >= 0 && this.solve(unmendedRow, first, end, mostLoss));
  }

  private begin(offset: number, first: number, end: number): void {
    const { table, trial, pinned } = this;
    const { columns, values } = table.missing;
    for (let column = 0; column < table.width; column++) {
      trial[column] = table.cells[offset + column];
      pinned[column] = table.locked[offset + column] ? trial[column] : FREE;
    }
    this.changedCount = 0;
    for (let j = first; j < end; j++) this.pin(columns[j], values[j]);
    table.work += WORK.tuned.copyRow(table.width);
  }

  private pin(column: number, value: number): void {
    if (this.trial[column] !== value) this.changed[this.changedCount++] = column;
    this.trial[column] = this.pinned[column] = value;
  }

  /** Makes the trial row valid. Returns its whole loss, stopping early above `mostLoss`, or -1 at a dead end. */
  private mend(offset: number, startingLoss: number, mostLoss: number): number {
    const { checker } = this.solver;
    let loss = startingLoss;
    for (let i = 0; i < this.changedCount && loss <= mostLoss;) {
      const rule = checker.brokenAt(this.changed[i], this.trial, 0);
      if (rule < 0) i++;
      else if (this.mendRule(rule, offset))
        loss += this.table.losses[offset + this.changed[this.changedCount - 1]];
      else return -1;
    }
    return loss;
  }

  /** Changes the cheapest cell that makes a rule pass, to a value that breaks no other rule if there is one. */
  private mendRule(rule: number, offset: number): boolean {
    const { trial, pinned } = this;
    const { checker } = this.solver;
    let bestColumn = -1;
    let bestValue = 0;
    let bestCost = Infinity;
    for (const column of checker.scopes[rule]) {
      const loss = this.table.losses[offset + column];
      if (pinned[column] !== FREE || loss >= bestCost) continue;
      const size = this.sizes[column];
      const before = trial[column];
      let value = this.random.below(size);
      for (let i = 0; i < size && loss < bestCost; i++, value = (value + 1) % size) {
        trial[column] = value;
        if (value === before || !checker.passes(rule, trial, 0)) continue;
        const cost = checker.brokenAt(column, trial, 0) < 0 ? loss : 2 * loss + 1;
        if (cost >= bestCost) continue;
        bestColumn = column;
        bestValue = value;
        bestCost = cost;
      }
      trial[column] = before;
      this.table.work += WORK.tuned.tryMend;
    }
    if (bestColumn >= 0) this.pin(bestColumn, bestValue);
    return bestColumn >= 0;
  }

  /** Leaves to the solver a row that mending cell by cell could not make valid. */
  private solve(row: number, first: number, end: number, mostLoss: number): boolean {
    const { table, trial } = this;
    const offset = row * table.width;
    this.begin(offset, first, end);
    if (!this.solver.restore(trial, this.pinned, [...this.changed.subarray(0, this.changedCount)]))
      return false;
    let loss = 0;
    for (let column = 0; column < table.width; column++) {
      if (trial[column] !== table.cells[offset + column]) loss += table.losses[offset + column];
    }
    if (loss <= mostLoss) this.keep(row);
    return loss <= mostLoss;
  }

  private keep(row: number): void {
    this.row = row;
    this.cells.set(this.trial);
  }
}
