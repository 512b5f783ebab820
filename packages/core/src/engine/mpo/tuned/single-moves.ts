import { lowestBit } from '../../../support/bits.js';
import type { RuleChecker } from '../../constraints/rule-checker.js';
import { WORK } from '../../work-costs.js';
import type { CoverTable } from '../cover-table.js';

/** Finds the best way to cover a missing combination by changing one cell. The result is left in its fields. */
export class SingleMoves {
  row = 0;
  column = 0;
  value = 0;
  /** For each cell, the step at which it last changed. */
  readonly changedAt: Float64Array;

  /** For each column, its place in the wanted combination, or -1. */
  private readonly wantedAt: Int8Array;
  /** For each wanted cell, the missing combinations that hold it, how many they are and what they weigh. */
  private readonly related: number[][];
  private readonly relatedCounts: Int32Array;
  private readonly relatedWeights: Int32Array;
  private readonly starts: Int32Array;

  constructor(
    private readonly table: CoverTable,
    private readonly checker: RuleChecker,
  ) {
    const { stride } = table.missing;
    this.changedAt = new Float64Array(table.cells.length).fill(-Infinity);
    this.wantedAt = new Int8Array(table.width).fill(-1);
    this.related = Array.from({ length: stride }, () => []);
    this.relatedCounts = new Int32Array(stride);
    this.relatedWeights = new Int32Array(stride);
    this.starts = new Int32Array(stride);
  }

  /**
   * Looks at the rows that are one cell away from the missing combination at `place`, leaving out cells changed after
   * `tabuAfter`. Ties go to the cell unchanged for longest. Returns false if no valid move scores `least` or more, a
   * score being the weight gained less the weight lost.
   */
  find(place: number, tabuAfter: number, least: number): boolean {
    const { table, starts, changedAt } = this;
    const { missing, rowSets, cells, losses, width } = table;
    const { bits, words } = rowSets;
    const first = place * missing.stride;
    const length = missing.lengths[place];
    this.relate(first, length);
    for (let j = 0; j < length; j++)
      starts[j] = rowSets.startOf(missing.columns[first + j], missing.values[first + j]);

    let best = least;
    let oldest = Infinity;
    let work = WORK.tuned.findNearRows(words, length);
    for (let word = 0; word < words; word++) {
      let noneOff = table.rowBits[word];
      let oneOff = 0;
      for (let j = 0; j < length; j++) {
        const holders = bits[starts[j] + word];
        oneOff = (oneOff & holders) | (noneOff & ~holders);
        noneOff &= holders;
      }
      for (let j = 0; j < length; j++) {
        const column = missing.columns[first + j];
        for (let rest = oneOff & ~bits[starts[j] + word]; rest !== 0; rest &= rest - 1) {
          const row = 32 * word + lowestBit(rest);
          const cell = row * width + column;
          const loss = losses[cell];
          work += WORK.tuned.tryCell;
          if (this.relatedWeights[j] - loss < best || changedAt[cell] > tabuAfter || table.locked[cell])
            continue;
          const value = missing.values[first + j];
          const score = this.gainOf(j, row, column, value) - loss;
          if (score < best || (score === best && changedAt[cell] >= oldest)) continue;
          if (!this.checker.allowsChange(column, value, cells, row * width)) continue;
          best = score;
          oldest = changedAt[cell];
          this.row = row;
          this.column = column;
          this.value = value;
        }
      }
    }
    table.work += work;
    return oldest < Infinity;
  }

  private relate(first: number, length: number): void {
    const { table, wantedAt, related, relatedCounts, relatedWeights } = this;
    const { columns, values, lengths, combinations, stride, count } = table.missing;
    for (let j = 0; j < length; j++) {
      wantedAt[columns[first + j]] = j;
      relatedCounts[j] = relatedWeights[j] = 0;
    }
    for (let place = 0; place < count; place++) {
      for (let at = place * stride, end = at + lengths[place]; at < end; at++) {
        const j = wantedAt[columns[at]];
        if (j < 0 || values[at] !== values[first + j]) continue;
        related[j][relatedCounts[j]++] = place;
        relatedWeights[j] += table.extraWeights[combinations[place]] + 1;
      }
    }
    for (let j = 0; j < length; j++) wantedAt[columns[first + j]] = -1;
    table.work += WORK.tuned.findRelated(count * stride, length);
  }

  private gainOf(j: number, row: number, column: number, value: number): number {
    const count = this.relatedCounts[j];
    if (count === 1) return this.relatedWeights[j];
    const { table } = this;
    const { missing, cells } = table;
    const related = this.related[j];
    const offset = row * table.width;
    const before = cells[offset + column];
    let gain = 0;
    cells[offset + column] = value;
    for (let i = 0; i < count; i++) {
      if (missing.isHeld(related[i], cells, offset))
        gain += table.extraWeights[missing.combinations[related[i]]] + 1;
    }
    cells[offset + column] = before;
    table.work += WORK.tuned.checkRelated * count;
    return gain;
  }
}
