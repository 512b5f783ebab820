import { FAIL, PASS, type Rule, type RuleNode } from '../../engine/problem/rule.js';
import type { BooleanClause } from './parsed-constraint.js';
import type { Scope } from './scope.js';

/**
 * A clause as a chain: one node for each literal, which passes or goes on to the next.
 * Gives nothing unless each name is a parameter with just the two booleans, as a clause may have moved to another model.
 */
export function lowerClause(clause: BooleanClause, scope: Scope): Rule | undefined {
  const nodes: RuleNode[] = [];
  let root = FAIL;
  for (const { name, value } of clause.toReversed()) {
    const column = scope.find(name);
    if (column === undefined) return undefined;
    const { operands } = scope.columns[column];
    if (operands.length !== 2 || !operands.includes(true) || !operands.includes(false)) return undefined;
    root = nodes.push({ column, next: operands[0] === value ? [PASS, root] : [root, PASS] }) - 1;
  }
  return { root, nodes };
}
