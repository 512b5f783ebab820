import { withRoom } from '../../../support/typed-arrays.js';
import type { Grid } from '../../problem/grid.js';
import type { Part } from '../../problem/part.js';
import type { Cells } from '../../problem/problem.js';
import { WORK } from '../../work-costs.js';
import { CoverTable } from '../cover-table.js';
import { AgreementScan, type RareVisitor } from './agreement-scan.js';
import { KnownCombinations } from './known-combinations.js';

/** The states of a known combination that has no place in `missing`. */
const COVERED = -1;
const UNNEEDED = -2;

/**
 * Stands in for a table where none would fit. It has the exact loss of each cell, and keeps these true by finding from the
 * rows which combinations a change makes rare or common. It knows a combination only once that has gone missing.
 *
 * What the first array covers is needed, and nothing else. So if a row comes to hold a combination that no row had and
 * that was not missing, which may be an impossible one half way through a change of several cells, that never counts.
 */
export class WalkedTable extends CoverTable {
  extraWeights: Uint16Array = new Uint16Array(64);
  readonly rowsWithLoss = undefined;
  readonly known: KnownCombinations;
  private states: Int32Array = new Int32Array(64);
  private readonly scan: AgreementScan;

  /** `losses` are those that `countLosses` gives for the grid. */
  constructor(part: Part, grid: Grid, losses: Int32Array) {
    super(part, grid);
    this.losses = losses;
    this.known = new KnownCombinations(this.missing.stride);
    this.scan = new AgreementScan(part, this);
  }

  /** Visits the needed combinations that only this row covers and that have all of these columns, with their weights. */
  forEachOwn(
    row: number,
    given: number[],
    visit: (columns: Int32Array, length: number, weight: number) => void,
  ): void {
    this.forEachRare(row, given, (columns, length, other) => {
      if (other < 0) visit(columns, length, this.weightOf(this.numberOf(row, columns, length)));
    });
  }

  protected cellsOf(number: number): Cells {
    return this.known.cellsOf(number);
  }

  protected move(row: number, column: number, value: number): void {
    this.leave(row, [column]);
    this.cells[row * this.width + column] = value;
    this.scan.setCell(row, column, value);
    this.join(row, [column]);
  }

  protected withdraw(row: number): void {
    this.leave(row, []);
  }

  private leave(row: number, given: number[]): void {
    this.forEachRare(row, given, (columns, length, other) => {
      let number = this.numberOf(row, columns, length);
      const weight = this.weightOf(number);
      if (other >= 0) return this.addLoss(other, columns, length, weight);
      if (weight === 0) return;
      this.addLoss(row, columns, length, -weight);
      if (number < 0) number = this.learn(row, columns, length);
      this.states[number] = this.missing.add(number, columns, length, this.cells, row * this.width);
    });
  }

  private join(row: number, given: number[]): void {
    this.forEachRare(row, given, (columns, length, other) => {
      const number = this.numberOf(row, columns, length);
      const weight = this.weightOf(number);
      if (other >= 0) return this.addLoss(other, columns, length, -weight);
      if (number < 0) return void this.learn(row, columns, length);
      if (weight === 0) return;
      this.addLoss(row, columns, length, weight);
      const place = this.states[number];
      this.states[this.missing.remove(place)] = place;
      this.states[number] = COVERED;
    });
  }

  private forEachRare(row: number, given: number[], visit: RareVisitor): void {
    this.scan.run(row, given, visit);
    this.work += WORK.walked.step * this.scan.steps;
    this.scan.steps = 0;
  }

  private numberOf(row: number, columns: Int32Array, length: number): number {
    this.work += WORK.walked.visit;
    return this.known.find(columns, length, this.cells, row * this.width);
  }

  /** A combination starts as unneeded. */
  private learn(row: number, columns: Int32Array, length: number): number {
    const number = this.known.add(columns, length, this.cells, row * this.width);
    this.extraWeights = withRoom(this.extraWeights, number + 1);
    this.states = withRoom(this.states, number + 1);
    this.states[number] = UNNEEDED;
    return number;
  }

  private weightOf(number: number): number {
    return number < 0 ? 1 : this.states[number] === UNNEEDED ? 0 : this.extraWeights[number] + 1;
  }

  private addLoss(row: number, columns: Int32Array, length: number, weight: number): void {
    for (let j = 0; j < length; j++) this.losses[row * this.width + columns[j]] += weight;
  }
}
