import { FAIL, PASS, type Rule, type RuleNode } from '../../problem/rule.js';
import type { Literals } from './literals.js';

/** A rule gets helper variables if it has more ways to fail than this many for each of its nodes' values. */
const MOST_CLAUSES_PER_VALUE = 1;

export interface Encoding {
  clauses: number[][];
  /** The values' variables, and then the helpers. */
  variables: number;
  /** For each rule: has none of its clauses more than two literals? Then propagation alone enforces it. */
  isSimple: boolean[];
}

/** Clauses that can be met exactly by the rows that pass all rules. A rule that is a clause stays that clause. */
export function encodeRules(rules: Rule[], literals: Literals): Encoding {
  const clauses: number[][] = [];
  let variables = literals.valueVariables;
  const isSimple = rules.map((rule) => {
    if (!failsInFewWays(rule)) {
      addWithHelpers(rule, literals, variables, clauses);
      variables += rule.nodes.length;
      return false;
    }
    const first = clauses.length;
    addWaysToFail(rule, literals, clauses);
    for (let at = first; at < clauses.length; at++) if (clauses[at].length > 2) return false;
    return true;
  });
  return { clauses, variables, isSimple };
}

function failsInFewWays({ root, nodes }: Rule): boolean {
  const ways: number[] = [];
  let values = 0;
  for (const { next } of nodes) {
    let count = 0;
    for (let value = 0; value < next.length; value++) {
      if (next[value] === FAIL) count++;
      else if (next[value] >= 0 && next.indexOf(next[value]) === value) count += ways[next[value]];
    }
    ways.push(count);
    values += next.length;
  }
  return root < 0 || ways[root] <= MOST_CLAUSES_PER_VALUE * values;
}

/** One clause for each path to `FAIL`, which says that the row leaves that path somewhere. */
function addWaysToFail({ root, nodes }: Rule, literals: Literals, clauses: number[][]): void {
  if (root === FAIL) clauses.push([]);
  const pending = root < 0 ? [] : [{ at: root, length: 0, exits: [] as number[] }];
  const path: number[] = [];
  for (let step = pending.pop(); step; step = pending.pop()) {
    path.length = step.length;
    for (const literal of step.exits) path.push(literal);
    const node = nodes[step.at];
    for (let value = 0; value < node.next.length; value++) {
      const target = node.next[value];
      if (target === FAIL) clauses.push([...path, literals.of(node.column, value) ^ 1]);
      else if (target >= 0 && node.next.indexOf(target) === value)
        pending.push({ at: target, length: path.length, exits: avoiding(node, target, literals) });
    }
  }
}

/** Literals of which one is true exactly if the node does not go on to `target`. */
function avoiding({ column, next }: RuleNode, target: number, literals: Literals): number[] {
  const first = next.indexOf(target);
  if (first === next.lastIndexOf(target)) return [literals.of(column, first) ^ 1];
  return next.flatMap((other, value) => (other === target ? [] : [literals.of(column, value)]));
}

/** Each node gets a helper variable: "the row passes the rule from here on". */
function addWithHelpers(
  { root, nodes }: Rule,
  literals: Literals,
  firstHelper: number,
  clauses: number[][],
): void {
  const passesFrom = (target: number): number[] => (target < 0 ? [] : [2 * (firstHelper + target)]);
  nodes.forEach((node, index) => {
    const { column, next } = node;
    const add = (clause: number[]): number => clauses.push([passesFrom(index)[0] ^ 1, ...clause]);
    const valuesTo = new Map<number, number[]>();
    next.forEach((target, value) => valuesTo.get(target)?.push(value) ?? valuesTo.set(target, [value]));
    for (const [target, values] of valuesTo) {
      if (target === PASS) continue;
      if (target === FAIL || 2 * values.length <= next.length) {
        for (const value of values) add([literals.of(column, value) ^ 1, ...passesFrom(target)]);
      } else add([...avoiding(node, target, literals), ...passesFrom(target)]);
    }
    // Implied by the rest, but it lets a dead end travel upwards before the column has a value.
    const children = [...valuesTo.keys()].flatMap(passesFrom);
    if (children.length > 0 && valuesTo.size - Number(valuesTo.has(PASS)) > 1) {
      add([...children, ...(valuesTo.get(PASS) ?? []).map((value) => literals.of(column, value))]);
    }
  });
  clauses.push(passesFrom(root));
}
