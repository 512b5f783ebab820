import { offsetsOf } from '../../support/bits.js';
import type { WorkCounter } from '../../support/meter.js';
import { type Cells, FREE, type IndexRow } from '../problem/problem.js';
import { FAIL } from '../problem/rule.js';
import { Component } from './component.js';
import { limitInvalidValues } from './invalid-value-rules.js';
import { RuleChecker } from './rule-checker.js';
import type { Constraints, Solver } from './solver.js';

type Cell = Cells[number];

const MOST_ANSWERS_KEPT = 2_000_000;

/** A `Solver` that checks the rules first, and runs a clause-learning search only where a row breaks one. */
export class LearningSolver implements Solver {
  readonly checker: RuleChecker;
  private readonly components: Component[] = [];
  /** For each column, its index in `components`, or -1 if no rule reads it. */
  private readonly componentOf: Int32Array;
  private found?: { witness?: Int16Array };
  private readonly pinned: Int16Array;
  private readonly offsets: Int32Array;
  private readonly answers = new Map<number | string, boolean>();

  constructor({ sizes, rules: given, invalidValues = [] }: Constraints, meter: WorkCounter) {
    const rules = [...given, ...limitInvalidValues(sizes, invalidValues, 1)];
    this.checker = new RuleChecker(sizes.length, rules);
    this.componentOf = new Int32Array(sizes.length).fill(-1);
    this.offsets = offsetsOf(sizes);
    this.pinned = new Int16Array(sizes.length).fill(FREE);
    for (let column = 0; column < sizes.length; column++) {
      if (this.componentOf[column] >= 0 || this.checker.rulesOf[column].length === 0) continue;
      const [columns, tying] = this.connectedTo(column);
      for (const member of columns) this.componentOf[member] = this.components.length;
      const own = tying.map((index) => rules[index]);
      this.components.push(new Component(columns, own, sizes, meter));
    }
    if (rules.some((rule) => rule.root === FAIL)) this.found = {};
  }

  get tiedColumns(): number[][] {
    return this.components.map(({ columns }) => columns);
  }

  isConstrained(column: number): boolean {
    return this.componentOf[column] >= 0;
  }

  /** Some valid row, if there is one. */
  private get witness(): Int16Array | undefined {
    if (!this.found) {
      const row = new Int16Array(this.pinned.length);
      const satisfiable = this.components.every((component) => component.settle(row, this.pinned));
      this.found = { witness: satisfiable ? row : undefined };
    }
    return this.found.witness;
  }

  complete(partial: ArrayLike<number>, preferred?: ArrayLike<number>): IndexRow | undefined {
    if (!this.witness) return undefined;
    const row = this.witness.map((value, column) =>
      partial[column] === FREE ? (preferred?.[column] ?? value) : partial[column],
    );
    return this.restore(row, partial, [...row.keys()]) ? Array.from(row) : undefined;
  }

  restore(row: Int16Array, pinned: ArrayLike<number>, changed: number[]): boolean {
    for (const column of changed) {
      if (this.checker.brokenAt(column, row, 0) < 0) continue;
      if (!this.components[this.componentOf[column]].settle(row, pinned)) return false;
    }
    return true;
  }

  allows(cells: Cells): boolean {
    const { componentOf } = this;
    if (!this.witness) return false;
    // Nearly all that is impossible is so through one or two cells, and those answers take no allocation to look up.
    let tiedPairs = 0;
    for (let i = 0; i < cells.length; i++) {
      const component = componentOf[cells[i][0]];
      for (let j = i; j >= 0 && component >= 0; j--) {
        if (componentOf[cells[j][0]] !== component) continue;
        if (!this.allowsPair(cells[j], cells[i])) return false;
        if (j < i) tiedPairs++;
      }
    }
    if (tiedPairs < 3) return true;
    const components = new Set(
      cells.map(([column]) => componentOf[column]).filter((component) => component >= 0),
    );
    return [...components].every((component) =>
      this.allowsLarger(cells.filter(([column]) => componentOf[column] === component)),
    );
  }

  /** The two may be the same cell. */
  private allowsPair(first: Cell, second: Cell): boolean {
    const { offsets } = this;
    const key = (offsets[first[0]] + first[1]) * offsets[offsets.length - 1] + offsets[second[0]] + second[1];
    return (
      this.answers.get(key) ?? this.remember(key, this.search(first === second ? [first] : [first, second]))
    );
  }

  /** For cells of one component whose pairs are all allowed. */
  private allowsLarger(cells: Cells): boolean {
    if (cells.length <= 2) return true;
    const key = cells.join();
    const partsAllowed = (): boolean =>
      cells.every((left) => this.allowsLarger(cells.filter((cell) => cell !== left)));
    return this.answers.get(key) ?? this.remember(key, partsAllowed() && this.search(cells));
  }

  private remember(key: number | string, answer: boolean): boolean {
    if (this.answers.size >= MOST_ANSWERS_KEPT) this.answers.clear();
    this.answers.set(key, answer);
    return answer;
  }

  private search(cells: Cells): boolean {
    const row = this.witness!.slice();
    for (const [column, value] of cells) row[column] = this.pinned[column] = value;
    const changed = cells.map(([column]) => column);
    const found = this.restore(row, this.pinned, changed);
    for (const column of changed) this.pinned[column] = FREE;
    return found;
  }

  private connectedTo(first: number): [columns: number[], rules: number[]] {
    const columns = new Set([first]);
    const rules = new Set<number>();
    for (const column of columns) {
      for (const rule of this.checker.rulesOf[column]) {
        if (rules.has(rule)) continue;
        rules.add(rule);
        for (const other of this.checker.scopes[rule]) columns.add(other);
      }
    }
    return [[...columns].sort((a, b) => a - b), [...rules]];
  }
}
