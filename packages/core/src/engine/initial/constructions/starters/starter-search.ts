import type { Meter } from '../../../../support/meter.js';
import type { Random } from '../../../../support/random.js';
import type { IndexRow } from '../../../problem/problem.js';
import { tabulate } from '../plan.js';
import { SparseSet } from '../sparse-set.js';
import { WORK } from '../work-costs.js';
import { EXEMPT, type OrbitTable } from './orbit-table.js';

/** Weights are halved after this many steps per orbit, so that they reflect only the recent past. */
const WEIGHT_LIFE = 0.15;
/** A changed cell is left alone for 1 to this many steps. More steps prevent cycles but forbid more good moves. */
const MAX_TABU_STEPS = 3;

/**
 * Tabu search for a few rows that between them meet every orbit of combinations.
 * Each step covers a missing orbit by the best change of one cell. Orbits that stay missing gain weight.
 */
export class StarterSearch {
  /** The fewest orbits that have been missing at once. */
  fewestMissing: number;
  private readonly cells: Int32Array;
  private readonly changedAt: Float64Array;
  /** For each starter and each set of columns, its place in the orbit table. */
  private readonly codes: Int32Array;
  private readonly counts: Int32Array;
  private readonly weights: Int32Array;
  private readonly missing: SparseSet;
  /** The orbits that a trial move left and entered, to undo it by. */
  private readonly undoLog: Int32Array;
  private readonly columns: number;
  private readonly values: number;
  private steps = 0;

  constructor(
    private readonly table: OrbitTable,
    private readonly starterCount: number,
    private readonly random: Random,
  ) {
    this.columns = table.symmetry.columnGroup.points;
    this.values = table.symmetry.valueGroup.points;
    this.cells = new Int32Array(starterCount * this.columns);
    this.changedAt = new Float64Array(this.cells.length).fill(-Infinity);
    this.codes = new Int32Array(starterCount * table.setCount);
    this.counts = new Int32Array(table.classOf.length);
    this.weights = new Int32Array(table.classOf.length).fill(1);
    this.missing = new SparseSet(table.classOf.length);
    this.undoLog = new Int32Array(table.incidences[0].length);
    this.startAtRandom();
    this.fewestMissing = this.missing.size;
  }

  get starters(): IndexRow[] {
    return tabulate(this.starterCount, (row) => [
      ...this.cells.subarray(row * this.columns, (row + 1) * this.columns),
    ]);
  }

  /** Searches until no orbit is missing, and tells whether it got there. */
  run(meter: Meter): boolean {
    while (this.missing.size > 0 && !meter.exhausted) {
      this.step(meter);
      this.fewestMissing = Math.min(this.fewestMissing, this.missing.size);
    }
    return this.missing.size === 0;
  }

  private startAtRandom(): void {
    const { cells, codes, counts, columns, values, missing } = this;
    const { members, classStarts, orbitOf, setCount, symmetry } = this.table;
    const { strength } = symmetry;
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = this.random.below(values);
    counts[EXEMPT] = 1;
    for (let row = 0; row < this.starterCount; row++) {
      for (let set = 0, index = 0; set < setCount; set++) {
        if (set === classStarts[index + 1]) index++;
        let code = index;
        for (let place = strength - 1; place >= 0; place--)
          code = code * values + cells[row * columns + members[set * strength + place]];
        codes[row * setCount + set] = code;
        counts[orbitOf[code]]++;
      }
    }
    for (let orbit = 0; orbit < counts.length; orbit++) if (counts[orbit] === 0) missing.add(orbit);
  }

  private step(meter: Meter): void {
    const { cells, codes, changedAt, columns, values, missing, random } = this;
    const { members, classStarts, classOf, orbitOf, setCount, symmetry } = this.table;
    const { strength } = symmetry;
    const orbit = missing.items[random.below(missing.size)];
    const first = classStarts[classOf[orbit]];
    const end = classStarts[classOf[orbit] + 1];
    const tabuFrom = ++this.steps - 1 - random.below(MAX_TABU_STEPS);
    const moveWork = WORK.starters.scoreMove(this.undoLog.length / 2);
    let bestGain = -Infinity;
    let bestCell = -1;
    let bestValue = 0;
    for (let row = 0; row < this.starterCount; row++) {
      for (let set = first; set < end; set++) {
        const code = codes[row * setCount + set];
        for (let place = 0, stride = 1; place < strength; place++, stride *= values) {
          const column = members[set * strength + place];
          const cell = row * columns + column;
          if (changedAt[cell] >= tabuFrom) continue;
          const base = code - cells[cell] * stride;
          for (let value = 0; value < values; value++) {
            if (orbitOf[base + value * stride] !== orbit) continue;
            const gain = this.gainOf(row, column, value);
            meter.spend(moveWork);
            if (gain > bestGain || (gain === bestGain && changedAt[cell] < changedAt[bestCell])) {
              bestGain = gain;
              bestCell = cell;
              bestValue = value;
            }
          }
        }
      }
    }
    if (bestCell >= 0) {
      this.apply(Math.floor(bestCell / columns), bestCell % columns, bestValue);
      changedAt[bestCell] = this.steps;
    } else {
      // Some orbits are more than one cell away from every starter.
      this.apply(random.below(this.starterCount), random.below(columns), random.below(values));
    }
    this.reweigh(bestGain <= 0);
    meter.spend(
      WORK.starters.step(this.starterCount * (end - first), strength, values, moveWork, missing.size),
    );
  }

  private reweigh(stuck: boolean): void {
    const { weights, missing } = this;
    if (stuck) for (let i = 0; i < missing.size; i++) weights[missing.items[i]]++;
    if (this.steps % Math.ceil(WEIGHT_LIFE * weights.length) !== 0) return;
    for (let orbit = 0; orbit < weights.length; orbit++) weights[orbit] = (weights[orbit] + 1) >> 1;
  }

  /** One cell can meet an orbit several times over, so the only exact score is to count the move and take it back. */
  private gainOf(row: number, column: number, value: number): number {
    const { codes, counts, weights, undoLog } = this;
    const { orbitOf, incidences, setCount } = this.table;
    const sets = incidences[column];
    const change = value - this.cells[row * this.columns + column];
    const offset = row * setCount;
    let gain = 0;
    for (let i = 0; i < sets.length; i += 2) {
      const code = codes[offset + sets[i]];
      const left = (undoLog[i] = orbitOf[code]);
      const entered = (undoLog[i + 1] = orbitOf[code + change * sets[i + 1]]);
      // The shift gives a mask of ones for a count of zero. It avoids a branch that the CPU cannot predict.
      gain -= weights[left] & ((--counts[left] - 1) >> 31);
      gain += weights[entered] & ((counts[entered]++ - 1) >> 31);
    }
    for (let i = 0; i < sets.length; i += 2) {
      counts[undoLog[i]]++;
      counts[undoLog[i + 1]]--;
    }
    return gain;
  }

  private apply(row: number, column: number, value: number): void {
    const { codes, counts, missing } = this;
    const { orbitOf, incidences, setCount } = this.table;
    const sets = incidences[column];
    const change = value - this.cells[row * this.columns + column];
    this.cells[row * this.columns + column] = value;
    for (let i = 0; i < sets.length; i += 2) {
      const place = row * setCount + sets[i];
      const left = orbitOf[codes[place]];
      const entered = orbitOf[(codes[place] += change * sets[i + 1])];
      if (counts[entered]++ === 0) missing.remove(entered);
      if (--counts[left] === 0) missing.add(left);
    }
  }
}
