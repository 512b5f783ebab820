import { PASS, type Rule, scopeOf } from '../problem/rule.js';

/** Rules laid out in one flat array, for the checks that a search makes at every step. */
export class RuleChecker {
  /** For each rule, the columns that it reads. */
  readonly scopes: number[][];
  /** For each column, the rules that read it. */
  readonly rulesOf: number[][];
  /** Nodes visited so far, for the caller's account of its work. */
  steps = 0;
  /** A node is its column, then one target for each value. */
  private readonly code: Int32Array;
  private readonly roots: Int32Array;

  constructor(columnCount: number, rules: Rule[]) {
    const code: number[] = [];
    this.roots = Int32Array.from(rules, ({ root, nodes }) => {
      const places: number[] = [];
      const placed = (target: number): number => (target < 0 ? target : places[target]);
      for (const { column, next } of nodes) {
        places.push(code.length);
        code.push(column, ...next.map(placed));
      }
      return placed(root);
    });
    this.code = Int32Array.from(code);
    this.scopes = rules.map(scopeOf);
    this.rulesOf = Array.from({ length: columnCount }, () => []);
    this.scopes.forEach((scope, rule) => scope.forEach((column) => this.rulesOf[column].push(rule)));
  }

  /** Does the row that starts at `cells[offset]` pass this rule? */
  passes(rule: number, cells: Int16Array, offset: number): boolean {
    const { code } = this;
    let at = this.roots[rule];
    let steps = 1;
    for (; at >= 0; steps++) at = code[at + 1 + cells[offset + code[at]]];
    this.steps += steps;
    return at === PASS;
  }

  /** The first rule on `column` that the row breaks, or -1. */
  brokenAt(column: number, cells: Int16Array, offset: number): number {
    const rules = this.rulesOf[column];
    for (let i = 0; i < rules.length; i++) if (!this.passes(rules[i], cells, offset)) return rules[i];
    return -1;
  }

  /** Would a valid row stay valid with this one cell changed? */
  allowsChange(column: number, value: number, cells: Int16Array, offset: number): boolean {
    const before = cells[offset + column];
    cells[offset + column] = value;
    const broken = this.brokenAt(column, cells, offset);
    cells[offset + column] = before;
    return broken < 0;
  }
}
