import { type Cells, FREE, type IndexRow } from '../problem/problem.js';
import { FAIL, type Rule } from '../problem/rule.js';
import { Meter, type WorkCounter } from '../support/meter.js';
import { Component } from './component.js';
import { limitInvalidValues } from './invalid-value-rules.js';
import { RuleChecker } from './rule-checker.js';

/** What decides whether a row is valid. */
export interface Constraints {
  sizes: number[];
  rules: Rule[];
  /** A row may hold at most one of these. */
  invalidValues?: number[][];
}

const MOST_ANSWERS_KEPT = 2_000_000;

/** Decides exactly which cells can stand together in a valid row, bans that only follow by inference included. */
export class Solver {
  readonly checker: RuleChecker;
  readonly components: Component[] = [];
  /** For each column, its index in `components`, or -1 if no rule reads it. */
  readonly componentOf: Int32Array;
  private found?: { witness?: Int16Array };
  private readonly pinned: Int16Array;
  private readonly answers = new Map<number | string, boolean>();

  constructor(
    { sizes, rules: given, invalidValues = [] }: Constraints,
    meter: WorkCounter = new Meter(Infinity),
  ) {
    const rules = [...given, ...limitInvalidValues(sizes, invalidValues, 1)];
    this.checker = new RuleChecker(sizes.length, rules);
    this.componentOf = new Int32Array(sizes.length).fill(-1);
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

  /** Some valid row, if there is one. */
  private get witness(): Int16Array | undefined {
    if (!this.found) {
      const row = new Int16Array(this.pinned.length);
      const satisfiable = this.components.every((component) => component.settle(row, this.pinned));
      this.found = { witness: satisfiable ? row : undefined };
    }
    return this.found.witness;
  }

  /** A valid row that has the cells of `partial`, and elsewhere those of `preferred` where it can. */
  complete(partial: ArrayLike<number>, preferred?: ArrayLike<number>): IndexRow | undefined {
    if (!this.witness) return undefined;
    const row = this.witness.map((value, column) =>
      partial[column] === FREE ? (preferred?.[column] ?? value) : partial[column],
    );
    return this.restore(row, partial, [...row.keys()]) ? Array.from(row) : undefined;
  }

  /**
   * `row` was valid until its `changed` columns were overwritten. Makes it valid again, keeping its `pinned` cells.
   * After a failure the cells of `row` mean nothing.
   */
  restore(row: Int16Array, pinned: ArrayLike<number>, changed: number[]): boolean {
    for (const column of changed) {
      if (this.checker.brokenAt(column, row, 0) < 0) continue;
      if (!this.components[this.componentOf[column]].settle(row, pinned)) return false;
    }
    return true;
  }

  /** Does some valid row hold all these cells? */
  allows(cells: Cells): boolean {
    const { componentOf } = this;
    if (!this.witness) return false;
    for (let i = 0; i < cells.length; i++) {
      const component = componentOf[cells[i][0]];
      if (component < 0 || cells.findIndex(([column]) => componentOf[column] === component) < i) continue;
      if (!this.allowsConnected(cells.filter(([column]) => componentOf[column] === component))) return false;
    }
    return true;
  }

  private allowsConnected(cells: Cells): boolean {
    // A cell takes 26 bits and a number holds 53, so only pairs get numeric keys.
    const key =
      cells.length <= 2
        ? cells.reduce((sum, [column, value]) => sum * 2 ** 26 + (column + 1) * 2048 + value, 0)
        : cells.join();
    let answer = this.answers.get(key);
    if (answer === undefined) {
      const partsAllowed =
        cells.length === 1 ||
        cells.every((left) => this.allowsConnected(cells.filter((cell) => cell !== left)));
      answer = partsAllowed && this.search(cells);
      if (this.answers.size >= MOST_ANSWERS_KEPT) this.answers.clear();
      this.answers.set(key, answer);
    }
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
