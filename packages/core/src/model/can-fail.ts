import { newSolver } from '../engine/constraints/solver.js';
import { FAIL, PASS, type Rule, withEnds } from '../engine/problem/rule.js';

/** The walk settles nearly every rule in a few steps. A solver takes far longer to set up, and is for the rest. */
const MOST_STEPS = 500;

/** Does some row fail this rule? A path to its end may not be one that a row can take, as it may read a column twice. */
export function canFail(rule: Rule, sizes: number[]): boolean {
  const chosen = new Map<number, number>();
  let steps = 0;
  const reachesFail = (at: number): boolean => {
    if (at < 0 || ++steps > MOST_STEPS) return at === FAIL;
    const { column, next } = rule.nodes[at];
    if (chosen.has(column)) return reachesFail(next[chosen.get(column)!]);
    const found = next.some((target, value) => (chosen.set(column, value), reachesFail(target)));
    chosen.delete(column);
    return found;
  };
  if (reachesFail(rule.root)) return true;
  if (steps <= MOST_STEPS) return false;
  return newSolver({ sizes, rules: [withEnds(rule, (end) => (end === FAIL ? PASS : FAIL))] }).allows([]);
}
