/** The two ends of a rule. Any other target is the index of a node. */
export const PASS = -1;
export const FAIL = -2;

/** Reads one column, and goes on to `next[value]`. */
export interface RuleNode {
  column: number;
  next: number[];
}

/**
 * A constraint as a decision diagram. Predicates, expressions and clauses all reduce to this.
 * A node points only at earlier nodes. A path may read a column more than once, so any formula of
 * and, or and not fits in one node for each of its terms.
 */
export interface Rule {
  root: number;
  nodes: RuleNode[];
}

/** Does a whole row pass the rule? */
export function passes(rule: Rule, row: ArrayLike<number>): boolean {
  let at = rule.root;
  while (at >= 0) at = rule.nodes[at].next[row[rule.nodes[at].column]];
  return at === PASS;
}

/** The columns that a rule reads, ascending. */
export function scopeOf(rule: Rule): number[] {
  return [...new Set(rule.nodes.map((node) => node.column))].sort((a, b) => a - b);
}

/** The size of some rules: the targets of all their nodes. */
export function edgeCount(rules: Rule[]): number {
  return rules.reduce((sum, { nodes }) => nodes.reduce((own, { next }) => own + next.length, sum), 0);
}

/** Builds a rule from its ends upwards, sharing equal nodes and skipping those that decide nothing. */
export class RuleBuilder {
  private readonly nodes: RuleNode[] = [];
  private readonly known = new Map<string, number>();

  /** The target that reads `column` and goes on to `next[value]`. */
  branch(column: number, next: number[]): number {
    if (next.every((target) => target === next[0])) return next[0];
    const signature = `${column}:${next.join()}`;
    let index = this.known.get(signature);
    if (index === undefined) {
      index = this.nodes.push({ column, next }) - 1;
      this.known.set(signature, index);
    }
    return index;
  }

  /** The rule that starts at `root`, without the nodes that it never reaches. */
  finish(root: number): Rule {
    const reached = new Uint8Array(this.nodes.length);
    if (root >= 0) reached[root] = 1;
    for (let at = root; at >= 0; at--) {
      if (reached[at]) for (const target of this.nodes[at].next) if (target >= 0) reached[target] = 1;
    }
    const nodes: RuleNode[] = [];
    const places = new Int32Array(this.nodes.length);
    const moved = (target: number): number => (target < 0 ? target : places[target]);
    for (let at = 0; at <= root; at++) {
      const { column, next } = this.nodes[at];
      if (reached[at]) places[at] = nodes.push({ column, next: next.map(moved) }) - 1;
    }
    return { root: moved(root), nodes };
  }
}

/** Copies a rule into a builder with other targets for its ends, and gives the copy's root. */
export function copyRule(builder: RuleBuilder, rule: Rule, targetOf: (end: number) => number): number {
  const copies: number[] = [];
  const moved = (target: number): number => (target < 0 ? targetOf(target) : copies[target]);
  for (const { column, next } of rule.nodes) copies.push(builder.branch(column, next.map(moved)));
  return moved(rule.root);
}

/** The same rule with its ends exchanged for others. */
export function withEnds(rule: Rule, endOf: (end: number) => number): Rule {
  const builder = new RuleBuilder();
  return builder.finish(copyRule(builder, rule, endOf));
}

/** One rule that passes where all of these do. */
export function conjoin(rules: Rule[]): Rule {
  if (rules.length === 1) return rules[0];
  const builder = new RuleBuilder();
  return builder.finish(
    rules.reduceRight((rest, rule) => copyRule(builder, rule, (end) => (end === PASS ? rest : FAIL)), PASS),
  );
}
