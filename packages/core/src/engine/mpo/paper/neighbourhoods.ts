import type { Random } from '../../../support/random.js';
import type { RuleChecker } from '../../constraints/rule-checker.js';
import { rowOf } from '../../problem/grid.js';
import type { Cells } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import type { DenseTable } from '../dense-table.js';
import type { WalkedTable } from '../walked/walked-table.js';
import { RewriteScorer } from './rewrite-scorer.js';

/** New values for some cells of one row. */
export interface Move {
  row: number;
  cells: Cells;
  /** The change in the number of missing combinations. */
  delta: number;
}

/** The paper's two neighbourhood functions. Each offers its best move that keeps the row valid; ties fall at random. */
export class Neighbourhoods {
  private readonly scorer: RewriteScorer;
  private readonly trial: Int16Array;
  private best?: Move;
  private ties = 0;

  constructor(
    private readonly table: DenseTable | WalkedTable,
    private readonly sizes: number[],
    private readonly checker: RuleChecker,
    private readonly random: Random,
  ) {
    this.scorer = new RewriteScorer(table);
    this.trial = new Int16Array(table.width);
  }

  /** NF1: a random missing combination, in the row where it leaves the fewest missing. */
  placeMissing(): Move | undefined {
    const { table, trial, scorer } = this;
    const wanted = table.missing.cellsAt(this.random.below(table.missing.count));
    this.best = undefined;
    for (const row of table.rows) {
      const offset = row * table.width;
      let leastLoss = 0;
      for (const [column, value] of wanted) {
        if (table.cells[offset + column] !== value)
          leastLoss = Math.max(leastLoss, table.losses[offset + column]);
      }
      table.work += WORK.paper.boundLoss;
      if (leastLoss - table.missing.count > this.bestDelta) continue;

      const changed = wanted.filter(([column, value]) => table.cells[offset + column] !== value);
      const columns = changed.map(([column]) => column);
      trial.set(rowOf(table, row));
      for (const [column, value] of changed) trial[column] = value;
      const gain = scorer.gainOf(trial);
      table.work += WORK.paper.prepareTrial;
      if (leastLoss - gain > this.bestDelta || !this.isAllowed(row, columns)) continue;
      scorer.examine(row, columns);
      this.offer(row, columns, scorer.lossOf(-1) - gain);
    }
    return this.best;
  }

  /** NF2: as many random cells of a random row as the strength, with the best of all their values. */
  retuneCells(): Move | undefined {
    const { table, trial, scorer, random, sizes } = this;
    const row = table.rows[random.below(table.rows.length)];
    const current = rowOf(table, row);
    const columns: number[] = [];
    while (columns.length < table.missing.stride) {
      const column = random.below(table.width);
      if (!columns.includes(column)) columns.push(column);
    }
    scorer.examine(row, columns);
    trial.set(current);
    for (const column of columns) trial[column] = 0;
    this.best = undefined;
    table.work += WORK.paper.prepareTrial;

    for (let carry = 0; carry < columns.length;) {
      let changed = 0;
      for (let i = 0; i < columns.length; i++)
        if (trial[columns[i]] !== current[columns[i]]) changed |= 1 << i;
      const loss = scorer.lossOf(changed);
      const delta = loss - table.missing.count > this.bestDelta ? Infinity : loss - scorer.gainOf(trial);
      if (delta <= this.bestDelta && this.isAllowed(row, columns)) this.offer(row, columns, delta);
      for (carry = 0; carry < columns.length && ++trial[columns[carry]] === sizes[columns[carry]]; carry++) {
        trial[columns[carry]] = 0;
      }
      table.work += WORK.paper.tryValues;
    }
    return this.best;
  }

  private get bestDelta(): number {
    return this.best?.delta ?? Number.MAX_SAFE_INTEGER;
  }

  private isAllowed(row: number, columns: number[]): boolean {
    const { table, trial } = this;
    const offset = row * table.width;
    return columns.every(
      (column) =>
        trial[column] === table.cells[offset + column] ||
        (!table.locked[offset + column] && this.checker.brokenAt(column, trial, 0) < 0),
    );
  }

  private offer(row: number, columns: number[], delta: number): void {
    if (delta > this.bestDelta) return;
    this.ties = delta < this.bestDelta ? 1 : this.ties + 1;
    if (this.random.below(this.ties) > 0) return;
    this.best = { row, cells: columns.map((column) => [column, this.trial[column]]), delta };
  }
}
