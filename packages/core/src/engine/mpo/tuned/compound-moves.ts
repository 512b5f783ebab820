import { lowestBit, wordsFor } from '../../../support/bits.js';
import type { Random } from '../../../support/random.js';
import { withRoom } from '../../../support/typed-arrays.js';
import type { Solver } from '../../constraints/solver.js';
import { columnIn, valueIn } from '../../problem/cell-code.js';
import { FREE } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import type { CoverTable } from '../cover-table.js';

/** Where nothing follows from a combination, any row is as likely a host as another, and so many words of them will do. */
const SAMPLED_ROW_WORDS = 8;
/** What a change adds to a floor where the snuggest row is wanted. All of them together stay below a loss of 1. */
const CHANGE_COST = 1 / 65_536;
const MOST_ROWS_COMPARED = 64;

export interface CompoundOptions {
  mostRowsMended: number;
  /** For each cell, the step at which it last changed. */
  changedAt?: Float64Array;
  /** No row is passed over, and ties go to the one that changes least, which leaves most room for later combinations. */
  triesAllRows?: boolean;
}

/**
 * Finds the best way to put a whole missing combination into a row, with all that it takes to keep that row valid.
 * Constrained models need it: often no single cell can change on its own.
 *
 * What follows from the combination must hold in any row, so the losses of the cells that this changes are a floor for
 * the row's cost. The solver then mends only the few rows with the lowest floors.
 */
export class CompoundMoves {
  row = 0;
  /** The codes of the row's new cells. */
  changes: number[] = [];
  /** The rows before this one are left alone. */
  firstRow = 0;

  private floors: Float64Array = new Float64Array(0);
  /** The rows whose floor is low enough, as bits. */
  private hosts: Int32Array = new Int32Array(0);
  /** Where the cells of the row in hand start. */
  private offset = 0;
  private tabuAfter = 0;

  constructor(
    private readonly table: CoverTable,
    private readonly solver: Solver,
    private readonly random: Random,
    private readonly options: CompoundOptions,
  ) {}

  /** Returns false if it finds no move that loses at most `mostLoss`, and leaves alone the cells changed after `tabuAfter`. */
  find(place: number, mostLoss: number, tabuAfter: number = Infinity): boolean {
    const { table, solver } = this;
    const { mostRowsMended, triesAllRows } = this.options;
    const cells = table.missing.cellsAt(place);
    if (!solver.assume(cells)) return false;
    this.tabuAfter = tabuAfter;
    const conclusions = solver.conclusions();
    const mostWords = !triesAllRows && conclusions.length === cells.length ? SAMPLED_ROW_WORDS : Infinity;
    const rows = this.rowsWithin(mostLoss, conclusions, mostWords);
    if (triesAllRows) this.addChanges(this.random.shuffle(rows), conclusions);

    let most = mostLoss;
    for (let tries = 0; tries < mostRowsMended && rows.length > 0; tries++) {
      const row = this.takeLowest(rows);
      if (this.floors[row] >= most + 1) break;
      this.offset = row * table.width;
      const loss = solver.mend(
        table.cells.subarray(this.offset, this.offset + table.width),
        this.costOf,
        most,
      );
      table.work += WORK.tuned.tryMend;
      if (loss < 0) continue;
      this.row = row;
      this.changes = solver.changes.slice();
      most = loss - 1;
    }
    return most < mostLoss;
  }

  private readonly costOf = (column: number): number => {
    const { table } = this;
    const { changedAt } = this.options;
    const cell = this.offset + column;
    return table.locked[cell] || (changedAt && changedAt[cell] > this.tabuAfter)
      ? Infinity
      : table.losses[cell];
  };

  /** Works out the floors for a random stretch of rows, and gives those where they are at most `mostLoss`. */
  private rowsWithin(mostLoss: number, conclusions: Int32Array, mostWords: number): number[] {
    const { table, firstRow } = this;
    const allWords = wordsFor(table.rowCount);
    const words = Math.min(allWords, mostWords);
    const first = this.random.below(allWords - words + 1);
    const end = first + words;
    this.floors = withRoom(this.floors, 32 * allWords).fill(0, 32 * first, 32 * end);
    const hosts = (this.hosts = withRoom(this.hosts, allWords + 1));
    for (let word = first; word < end; word++)
      hosts[word] = 32 * word + 32 <= firstRow ? 0 : table.rowBits[word];
    hosts[firstRow >>> 5] &= -1 << firstRow;
    for (let i = 0; i < conclusions.length; i++) this.raiseFloors(conclusions[i], first, end, mostLoss);

    const rows: number[] = [];
    for (let word = first; word < end; word++)
      for (let rest = hosts[word]; rest !== 0; rest &= rest - 1) rows.push(32 * word + lowestBit(rest));
    table.work += WORK.tuned.floorStep * (8 * words + conclusions.length + rows.length);
    return rows;
  }

  /** A row has to change if it lacks a cell that follows, or has one that is ruled out. */
  private raiseFloors(conclusion: number, first: number, end: number, mostLoss: number): void {
    const { table, hosts, floors } = this;
    const { rowSets, rowsWithLoss, losses, width } = table;
    const sign = conclusion >> 31;
    const column = columnIn(conclusion ^ sign);
    if (!table.isCounted[column]) return;
    const { bits } = rowSets;
    const start = rowSets.startOf(column, valueIn(conclusion ^ sign));
    const dearBits = rowsWithLoss?.bits ?? table.rowBits;
    const dearStart = rowsWithLoss?.startOf(column, FREE) ?? 0;
    const isAnyTooDear = mostLoss === 0 && rowsWithLoss !== undefined;
    let steps = end - first + 3;
    for (let word = first; word < end; word++) {
      const changed = hosts[word] & dearBits[dearStart + word] & ~(bits[start + word] ^ sign);
      if (isAnyTooDear) hosts[word] ^= changed;
      for (let rest = isAnyTooDear ? 0 : changed; rest !== 0; rest &= rest - 1, steps += 4) {
        const row = 32 * word + lowestBit(rest);
        if ((floors[row] += losses[row * width + column]) > mostLoss) hosts[word] ^= rest & -rest;
      }
    }
    table.work += WORK.tuned.floorStep * steps;
  }

  /** Drops the rows beyond those that are worth comparing. */
  private addChanges(rows: number[], conclusions: Int32Array): void {
    const { cells, width } = this.table;
    rows.length = Math.min(rows.length, MOST_ROWS_COMPARED);
    for (const row of rows) {
      let changes = 0;
      for (let i = 0; i < conclusions.length; i++) {
        const cell = conclusions[i] < 0 ? ~conclusions[i] : conclusions[i];
        changes += Number((cells[row * width + columnIn(cell)] === valueIn(cell)) === conclusions[i] < 0);
      }
      this.floors[row] += Math.min(1 - CHANGE_COST, CHANGE_COST * changes);
    }
    this.table.work += WORK.tuned.floorStep * rows.length * conclusions.length;
  }

  /** Takes the row with the lowest floor out of the list. Ties fall at random. */
  private takeLowest(rows: number[]): number {
    const { floors } = this;
    const { length } = rows;
    let lowest = this.random.below(length);
    for (let n = 1, at = lowest; n < length; n++) {
      at = at + 1 === length ? 0 : at + 1;
      if (floors[rows[at]] < floors[rows[lowest]]) lowest = at;
    }
    const row = rows[lowest];
    rows[lowest] = rows[length - 1];
    rows.pop();
    this.table.work += WORK.tuned.floorStep * length;
    return row;
  }
}
