import { FAIL, PASS, RuleBuilder, scopeOf, type Rule, conjoin, copyRule } from '../engine/problem/rule.js';
import { isPlainObject, placeFinder } from '../support/objects.js';
import { suggest } from '../support/suggest.js';
import type { Condition, ConditionCompiler } from './condition-compiler.js';
import { describeValue } from './describe-value.js';
import type { ModelProblems } from './model-problems.js';
import type { Parameter } from './read-parameters.js';

/** For each entry of `when`, the rule that its parameter is inactive exactly where the condition is false. */
export function compileWhen(
  when: unknown,
  parameters: Parameter[],
  compiler: ConditionCompiler,
  problems: ModelProblems,
): Condition[] {
  if (when === undefined) return [];
  if (!isPlainObject(when)) {
    problems.add(
      `when is ${describeValue(when)}. Give each name its condition, as in when: { carrier: "delivery == 'courier'" }.`,
    );
    return [];
  }
  const names = parameters.map(({ name }) => name);
  const columnOf = placeFinder(names);
  const dependencies = new Map<number, number[]>();
  const conditions: Condition[] = [];
  for (const [name, given] of Object.entries(when)) {
    const column = columnOf(name);
    if (column < 0) problems.add(`when names ${name}, which is not a parameter. ${suggest(name, names)}`);
    const { rules, describe } = compiler.compile(given, `when.${name}`);
    if (column < 0) continue;
    const applies = conjoin(rules);
    dependencies.set(column, scopeOf(applies));
    conditions.push({ rules: [switchRule(applies, column, parameters[column].values.length)], describe });
  }
  for (const cycle of cyclesIn(dependencies)) {
    const chain = cycle.map((column) => names[column]).join(' → ');
    problems.add(
      `when has a cycle: ${chain}. A parameter cannot decide whether it applies; move one condition to constraints.`,
    );
  }
  return conditions;
}

function switchRule(applies: Rule, column: number, inactive: number): Rule {
  const builder = new RuleBuilder();
  const branch = (ifActive: number, ifInactive: number): number =>
    builder.branch(column, [...Array<number>(inactive).fill(ifActive), ifInactive]);
  const targets = new Map([
    [PASS, branch(PASS, FAIL)],
    [FAIL, branch(FAIL, PASS)],
  ]);
  // Where a predicate goes wrong it decides nothing. If a row can get there, that is reported.
  return builder.finish(copyRule(builder, applies, (end) => targets.get(end) ?? PASS));
}

/** The cycles that a depth-first search closes, each with its first column repeated at the end. */
function cyclesIn(dependencies: Map<number, number[]>): number[][] {
  const cycles: number[][] = [];
  const seen = new Set<number>();
  // A chain of thousands would overflow the call stack. The first step leads to every column.
  const path = [{ column: -1, rest: dependencies.keys() as Iterator<number> }];
  const depths = new Map<number, number>();
  while (path.length > 0) {
    const { done, value: column } = path.at(-1)!.rest.next();
    if (done) depths.delete(path.pop()!.column);
    else if (depths.has(column))
      cycles.push([...path.slice(depths.get(column)).map((step) => step.column), column]);
    else if (!seen.has(column)) {
      seen.add(column);
      depths.set(column, path.push({ column, rest: (dependencies.get(column) ?? []).values() }) - 1);
    }
  }
  return cycles;
}
