import type { Problem } from '../../packages/core/src/engine/problem/problem.js';
import { FAIL, type Rule } from '../../packages/core/src/engine/problem/rule.js';

/** Some values of one column. */
export interface Test {
  column: number;
  among: number[];
}

/** Each way in which a rule fails, as the tests that a row then passes. The peers' constraints are written from these. */
export function ruleFailures({ rules }: Problem): Test[][] {
  return rules.flatMap(failures);
}

function failures({ root, nodes }: Rule): Test[][] {
  const from = (at: number, tests: Test[]): Test[][] => {
    if (at < 0) return at === FAIL ? [tests] : [];
    const { column, next } = nodes[at];
    return [...new Set(next)].flatMap((target) =>
      from(target, [...tests, { column, among: [...next.keys()].filter((value) => next[value] === target) }]),
    );
  };
  return from(root, []);
}
