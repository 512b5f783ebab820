import { FAIL, PASS, RuleBuilder, type Rule } from '../../engine/problem/rule.js';

/** Copies a rule into a builder with other targets for its ends, and gives the copy's root. */
export function graftRule(builder: RuleBuilder, rule: Rule, targetOf: (end: number) => number): number {
  const copies: number[] = [];
  const moved = (target: number): number => (target < 0 ? targetOf(target) : copies[target]);
  for (const { column, next } of rule.nodes) copies.push(builder.branch(column, next.map(moved)));
  return moved(rule.root);
}

/** The same rule with its ends exchanged for others. */
export function withEnds(rule: Rule, endOf: (end: number) => number): Rule {
  const builder = new RuleBuilder();
  return builder.finish(graftRule(builder, rule, endOf));
}

/** One rule that passes where all of these do. */
export function conjoin(rules: Rule[]): Rule {
  if (rules.length === 1) return rules[0];
  const builder = new RuleBuilder();
  return builder.finish(
    rules.reduceRight((rest, rule) => graftRule(builder, rule, (end) => (end === PASS ? rest : FAIL)), PASS),
  );
}
