import type { CombinationIndex } from '../../coverage/combination-index.js';
import { WORK } from '../../work-costs.js';
import type { DenseTable } from '../dense-table.js';
import { WalkedTable } from '../walked/walked-table.js';

/** Scores a change of several cells of one row exactly, without making it. */
export class RewriteScorer {
  /** For each column, its bit among the columns in question, or 0. */
  private readonly bitOf: Int32Array;
  /** For each subset of those columns, the weight that only this row covers and that meets them in just that subset. */
  private readonly exposed = new Int32Array(64);
  private subsetCount = 0;
  private offset = 0;
  private places: number[] = [];

  constructor(private readonly table: DenseTable | WalkedTable) {
    this.bitOf = new Int32Array(table.width);
  }

  /** The weight of the missing combinations that a whole row holds. */
  gainOf(row: Int16Array): number {
    const { missing, extraWeights } = this.table;
    let gain = 0;
    for (let place = 0; place < missing.count; place++) {
      if (missing.isHeld(place, row, 0)) gain += extraWeights[missing.combinations[place]] + 1;
    }
    this.table.work += WORK.paper.sumGain(missing.count);
    return gain;
  }

  /** Prepares `lossOf` for up to six columns of one row. */
  examine(row: number, columns: number[]): void {
    const { table, exposed, bitOf } = this;
    this.offset = row * table.width;
    this.subsetCount = 1 << columns.length;
    exposed.fill(0, 0, this.subsetCount);
    columns.forEach((column, i) => (bitOf[column] = 1 << i));
    if (table instanceof WalkedTable) this.walkOverlaps(table, row, columns);
    else this.lookUpOverlaps(table, columns);
    // What is left of a cell's loss lies in combinations that hold none of the other columns.
    columns.forEach((column, i) => {
      bitOf[column] = 0;
      let own = table.losses[this.offset + column];
      for (let subset = 0; subset < this.subsetCount; subset++) if (subset & (1 << i)) own -= exposed[subset];
      exposed[1 << i] = own;
    });
    table.work += WORK.paper.examineCells;
  }

  /** The weight that goes missing if the examined columns in the bit set `changed` take other values. */
  lossOf(changed: number): number {
    let loss = 0;
    for (let subset = 1; subset < this.subsetCount; subset++)
      if (subset & changed) loss += this.exposed[subset];
    this.table.work += this.subsetCount;
    return loss;
  }

  /** Each combination that holds at least two examined columns is counted under the first two. */
  private walkOverlaps(table: WalkedTable, row: number, columns: number[]): void {
    const { bitOf, exposed } = this;
    const withLoss = columns.filter((column) => table.losses[this.offset + column] > 0);
    withLoss.forEach((second, index) => {
      for (const first of withLoss.slice(0, index)) {
        table.forEachOwn(row, [first, second], (held, length, weight) => {
          let subset = 0;
          for (let j = 0; j < length; j++) subset |= bitOf[held[j]];
          if ((subset & (bitOf[second] - 1)) === bitOf[first]) exposed[subset] += weight;
        });
      }
    });
  }

  private lookUpOverlaps(table: DenseTable, columns: number[]): void {
    for (const index of table.indexes) {
      this.places = columns.map((column) => index.placeOf[column]).filter((place) => place >= 0);
      if (this.places.length < 2 || index.strength < 2) continue;
      this.tallyOverlaps(table, index, index.strength - 1, index.columns.length, index.base, 0, 2);
    }
  }

  /** Visits the row's combinations that hold at least two examined columns; `examinedLeft` of those are still to be picked. */
  private tallyOverlaps(
    table: DenseTable,
    index: CombinationIndex,
    position: number,
    limit: number,
    sum: number,
    subset: number,
    examinedLeft: number,
  ): void {
    const { places } = this;
    const forced = examinedLeft > position;
    const count = forced ? places.length : limit;
    for (let i = forced ? 0 : position; i < count; i++) {
      const place = forced ? places[i] : i;
      if (place < position || place >= limit) continue;
      const column = index.columns[place];
      const bit = this.bitOf[column];
      const longer = sum + index.term(position, place, table.cells[this.offset + column]);
      if (position > 0)
        this.tallyOverlaps(
          table,
          index,
          position - 1,
          place,
          longer,
          subset | bit,
          bit ? examinedLeft - 1 : examinedLeft,
        );
      else if (table.tallies[longer] < 2 * table.rowCount)
        this.exposed[subset | bit] += table.extraWeights[longer] + 1;
    }
    table.work += WORK.paper.tallyOverlaps(count);
  }
}
