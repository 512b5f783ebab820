import { clearBit, hasBit, lowestBit, offsetsOf, setBit, wordsFor } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { withRoom } from '../../support/typed-arrays.js';
import { type Implications, strongerThan } from '../coverage/implications.js';
import { largestSet } from '../coverage/lower-bound.js';
import { askedCombinations, type Target } from '../coverage/needed-combinations.js';
import { RareScan } from '../coverage/rare-scan.js';
import { RowSets } from '../coverage/row-sets.js';
import { cellCode, columnIn, valueIn } from '../problem/cell-code.js';
import type { Grid } from '../problem/grid.js';
import { type Cells, FREE } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { CoverTable } from './cover-table.js';

/** About the weight with which a combination of the largest column set starts. Those of two-valued columns start at 1. */
const HEAVIEST_START = 16;
/** With so many rows, a combination is still in more than one after any single change. */
const COMMON = 3;

export function bytesPerListed(strength: number): number {
  return 30 + 12 * strength * strength;
}

/**
 * A table of only those combinations that have been found rare: missing, or in one row alone. In a large model nearly all
 * others are in so many rows that no move endangers them, so a move costs the length of two short lists. Now and then
 * one does go missing unseen, which is why `confirm` scans the array and lists what has become rare.
 *
 * A combination that another implies is never listed. Here a combination's number is its place in the list.
 */
export class ListedTable extends CoverTable {
  extraWeights: Uint16Array = new Uint16Array(64);
  /** What the last scan took. */
  confirmingWork = 0;
  listedCount = 0;
  readonly rowsWithLoss: RowSets;
  /** The needed combinations that are neither listed nor known to be implied, as in `Needed`. */
  readonly unlisted: Int32Array;
  /** `stride` cell codes for each combination. A shorter one repeats its last cell. */
  private codes: Int32Array = new Int32Array(64);
  /** For each combination, how many rows cover it, and the XOR of their numbers or else its place in `missing`. */
  private states: Int32Array = new Int32Array(64);
  private lengths: Uint8Array = new Uint8Array(64);
  private readonly stride: number;
  private readonly offsets: Int32Array;
  /** For each value, the combinations that hold it, each as its number and `stride - 1` codes of its other cells. */
  private readonly lists: number[][];
  private rowLosses: Float64Array;
  private readonly largestSet: number;
  private readonly needed: Int32Array;
  private readonly implications: Implications;

  /** It lists nothing yet. */
  constructor({ part, needed, implications }: Target, grid: Grid, meter: Meter) {
    super(part, grid);
    this.needed = needed ?? askedCombinations(part, meter);
    this.implications = implications;
    this.largestSet = Math.max(1, ...part.blocks.map((block) => largestSet(part, block)));
    this.unlisted = this.needed.slice();
    this.work += WORK.listed.setUp(0, 0, grid.cells.length);
    this.stride = this.missing.stride;
    this.offsets = offsetsOf(part.sizes);
    this.lists = Array.from({ length: this.offsets[part.sizes.length] }, () => []);
    this.rowsWithLoss = new RowSets(
      part.sizes.map(() => 0),
      grid.rowCount,
    );
    this.rowLosses = new Float64Array(grid.rowCount);
  }

  override lossOfRow(row: number): number {
    this.work += WORK.tuned.sumLosses(0);
    return this.rowLosses[row];
  }

  /** Scans the array, and lists what has become rare. Is it complete? If not, `missing` has what it lacks. */
  confirm(meter: Meter): boolean {
    const { unlisted, needed, implications } = this;
    const before = meter.spent;
    for (const index of this.indexes) {
      new RareScan(index, this, meter).run(unlisted, 2, (first, rare) => {
        for (let rest = rare; rest !== 0; rest &= rest - 1) {
          const combination = first + lowestBit(rest);
          const cells = index.cellsOf(combination);
          if (strongerThan(cells, index, needed, implications) < 0) this.list(combination, cells);
          else clearBit(unlisted, combination);
          this.work += WORK.listed.examine;
        }
        meter.spend(this.takeWork());
      });
    }
    if (!meter.exhausted) this.confirmingWork = meter.spent - before;
    return this.missing.count === 0 && !meter.exhausted;
  }

  /**
   * Starts to keep count of a combination, given by its number in `Needed` and its cells.
   * Returns its place in `missing`, or -1 if it is covered or was listed before.
   */
  list(combination: number, cells: Cells): number {
    const { stride, offsets, rowSets, rowBits } = this;
    if (!hasBit(this.unlisted, combination)) return -1;
    clearBit(this.unlisted, combination);
    const number = this.listedCount++;
    this.extraWeights = withRoom(this.extraWeights, number + 1);
    this.lengths = withRoom(this.lengths, number + 1);
    this.states = withRoom(this.states, 2 * number + 2);
    const codes = (this.codes = withRoom(this.codes, stride * (number + 1)));
    const { length } = cells;
    this.lengths[number] = length;
    this.extraWeights[number] = this.firstWeightOf(cells);
    for (let j = 0; j < stride; j++) codes[stride * number + j] = cellCode(...cells[Math.min(j, length - 1)]);
    for (let j = 0; j < length; j++) {
      const list = this.lists[offsets[cells[j][0]] + cells[j][1]];
      list.push(number);
      for (let i = 0; i < stride; i++) {
        // A list's own cell holds whenever the list is walked, so it can serve as padding.
        if (i !== j) list.push(codes[stride * number + (i < length ? i : j)]);
      }
    }

    let [count, rows] = [0, 0];
    const words = wordsFor(this.rowCount);
    for (let word = 0; word < words; word++) {
      let holders = rowBits[word];
      for (let j = 0; j < length; j++)
        holders &= rowSets.bits[rowSets.startOf(cells[j][0], cells[j][1]) + word];
      for (; holders !== 0; holders &= holders - 1, count++) rows ^= 32 * word + lowestBit(holders);
    }
    this.states[2 * number] = count;
    this.states[2 * number + 1] = rows;
    if (count === 1) this.addLoss(number, rows, 1);
    if (count === 0) this.markMissing(number);
    this.work += WORK.listed.list(length, words);
    return count === 0 ? this.missing.count - 1 : -1;
  }

  /** Takes a combination that has proved impossible out of `missing`. */
  giveUp(place: number): void {
    // A row may still hold it half way through a change of several cells, which must go unnoticed.
    this.states[2 * this.missing.combinations[place]] = COMMON;
    this.states[2 * this.missing.remove(place) + 1] = place;
  }

  addRow(cells: ArrayLike<number>): void {
    const { width } = this;
    const row = this.rowCount++;
    this.cells = withRoom(this.cells, this.rowCount * width);
    this.locked = withRoom(this.locked, this.rowCount * width);
    this.losses = withRoom(this.losses, this.rowCount * width);
    this.rowLosses = withRoom(this.rowLosses, this.rowCount);
    this.rowBits = withRoom(this.rowBits, wordsFor(this.rowCount));
    this.cells.set(cells, row * width);
    this.rowSets.toggleRow(row, cells);
    this.rowsWithLoss.makeRoomFor(row);
    setBit(this.rowBits, row);
    this.rows.push(row);
    this.countRow(row, 1);
  }

  /** Undoes `removeRow`. */
  restoreRow(row: number): void {
    setBit(this.rowBits, row);
    this.rows.push(row);
    this.rows.sort((a, b) => a - b);
    this.countRow(row, 1);
  }

  protected cellsOf(number: number): Cells {
    const first = this.stride * number;
    const codes = [...this.codes.subarray(first, first + this.lengths[number])];
    return codes.map((code) => [columnIn(code), valueIn(code)]);
  }

  protected move(row: number, column: number, value: number): void {
    const cell = row * this.width + column;
    const first = this.offsets[column];
    this.walk(this.lists[first + this.cells[cell]], row, -1);
    this.cells[cell] = value;
    this.walk(this.lists[first + value], row, 1);
  }

  protected withdraw(row: number): void {
    this.countRow(row, -1);
  }

  /** The more combinations a column set has, the fewer rows could take one in. So the others had better give way. */
  private firstWeightOf(cells: Cells): number {
    const { offsets } = this;
    const setSize = cells.reduce((product, [column]) => product * (offsets[column + 1] - offsets[column]), 1);
    return Math.floor((HEAVIEST_START * Math.max(0, setSize - (1 << cells.length))) / this.largestSet);
  }

  private countRow(row: number, change: number): void {
    const { codes, cells, stride } = this;
    const offset = row * this.width;
    for (let number = 0; number < this.listedCount; number++) {
      let at = stride * number;
      const end = at + stride;
      while (at < end && cells[offset + columnIn(codes[at])] === valueIn(codes[at])) at++;
      if (at === end) this.count(number, row, change);
    }
    this.work += WORK.listed.visit * this.listedCount;
  }

  private walk(list: number[], row: number, change: number): void {
    const { cells, stride } = this;
    const offset = row * this.width;
    for (let entry = 0; entry < list.length; entry += stride) {
      let differences = 0;
      for (let at = entry + 1; at < entry + stride; at++)
        differences |= cells[offset + columnIn(list[at])] ^ valueIn(list[at]);
      if (differences === 0) this.count(list[entry], row, change);
    }
    this.work += (WORK.listed.visit * list.length) / stride;
  }

  /** The row joins the combination, or leaves it. */
  private count(number: number, row: number, change: number): void {
    const { states } = this;
    const count = states[2 * number];
    const others = states[2 * number + 1];
    states[2 * number] = count + change;
    states[2 * number + 1] = others ^ row;
    if (count >= COMMON) return;
    if (count === 1) this.addLoss(number, others, -1);
    if (count === 0) {
      states[2 * this.missing.remove(others) + 1] = others;
      states[2 * number + 1] = row;
    }
    if (count + change === 1) this.addLoss(number, states[2 * number + 1], 1);
    if (count + change === 0) this.markMissing(number);
  }

  private markMissing(number: number): void {
    this.states[2 * number + 1] = this.missing.addCodes(
      number,
      this.codes,
      this.stride * number,
      this.lengths[number],
    );
  }

  private addLoss(number: number, row: number, sign: number): void {
    const { codes, losses } = this;
    const weight = sign * (this.extraWeights[number] + 1);
    const first = this.stride * number;
    for (let at = first + this.lengths[number] - 1; at >= first; at--) {
      const column = columnIn(codes[at]);
      const loss = (losses[row * this.width + column] += weight);
      if (loss === 0 || loss === weight) this.rowsWithLoss.toggle(row, column, FREE);
    }
    this.rowLosses[row] += weight;
    this.work += WORK.table.updateLosses;
  }
}
