import { PASS, type Rule } from '../problem/rule.js';

/** Rules laid out in one flat array, for the checks that a search makes at every step. */
export class RuleChecker {
  /** For each column, the rules that read it. */
  readonly rulesOf: number[][];
  /** Nodes visited so far, for the caller's account of its work. */
  steps = 0;
  /** A node is its column, then one target for each value. */
  private readonly code: Int32Array;
  private readonly roots: Int32Array;

  constructor(columnCount: number, rules: Rule[]) {
    const code: number[] = [];
    const places: number[] = [];
    const placed = (target: number): number => (target < 0 ? target : places[target]);
    this.rulesOf = Array.from({ length: columnCount }, () => []);
    this.roots = Int32Array.from(rules, ({ root, nodes }, rule) => {
      for (let index = 0; index < nodes.length; index++) {
        const { column, next } = nodes[index];
        places[index] = code.push(column) - 1;
        for (let value = 0; value < next.length; value++) code.push(placed(next[value]));
        const own = this.rulesOf[column];
        if (own.length === 0 || own[own.length - 1] !== rule) own.push(rule);
      }
      return placed(root);
    });
    this.code = new Int32Array(code);
  }

  /** A rule's first node, or its end. */
  rootOf(rule: number): number {
    return this.roots[rule];
  }

  columnAt(node: number): number {
    return this.code[node];
  }

  targetAt(node: number, value: number): number {
    return this.code[node + 1 + value];
  }

  /** Does the row that starts at `cells[offset]` pass this rule? */
  passes(rule: number, cells: Int16Array, offset: number): boolean {
    return this.passesFrom(this.roots[rule], cells, offset);
  }

  passesFrom(node: number, cells: Int16Array, offset: number): boolean {
    const { code } = this;
    let at = node;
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
