import type { Cells } from '../problem/problem.js';
import { RuleBuilder, type Rule } from '../problem/rule.js';
import { LIMITS } from '../support/limits.js';
import { Random } from '../support/random.js';
import { FAULT, type PredicateRunner } from './predicate-runner.js';

/** After any outcome but `table`, the runner holds the run that shows it. */
export type Tabulation =
  | { outcome: 'table'; rule: Rule; hasFaults: boolean }
  | { outcome: 'fault' | 'unknown name' | 'impure' | 'past limit' };

/** A predicate that is still going after this many runs is sampled, to see whether it can end within the limit. */
const RUNS_BEFORE_SAMPLING = 2_000;
const SAMPLES = 128;

/**
 * Turns the runner's predicate into a rule, by running it once for every way through the parameters that it reads.
 * A run that goes wrong ends the work, unless `mayBeUnreachable` says that perhaps no row holds its cells: then the rule
 * leads to `FAULT` there.
 */
export function tabulatePredicate(
  runner: PredicateRunner,
  mayBeUnreachable: (cells: Cells) => boolean,
): Tabulation {
  const builder = new RuleBuilder();
  /** The unfinished nodes from the root down. Each is at the value `next.length`. */
  const path: { column: number; next: number[] }[] = [];
  let strayed = false;
  let hasFaults = false;

  const follow = (column: number, depth: number): number => {
    if (depth === path.length) path.push({ column, next: [] });
    if (path[depth].column === column) return path[depth].next.length;
    strayed = true;
    return 0;
  };

  for (let runs = 1; runs <= LIMITS.predicateEvaluations; runs++) {
    if (runs === RUNS_BEFORE_SAMPLING && isSurelyPastLimit(runner)) break;
    let target = runner.run(follow);
    if (runner.unknownName !== undefined) return { outcome: 'unknown name' };
    if (strayed || runner.depth < path.length) return { outcome: 'impure' };
    if (target === FAULT) {
      if (!mayBeUnreachable(runner.cells())) return { outcome: 'fault' };
      hasFaults = true;
    }
    for (;;) {
      if (path.length === 0) return { outcome: 'table', rule: builder.finish(target), hasFaults };
      const { column, next } = path[path.length - 1];
      if (next.push(target) < runner.sizes[column]) break;
      target = builder.branch(column, next);
      path.pop();
    }
  }
  return { outcome: 'past limit' };
}

/**
 * A random run takes a given way with chance 1/w, where w is the product of the sizes that it reads. So within the limit,
 * w exceeds k times the limit with chance below 1/k. The chance that either test below is wrong is under 10^-12.
 */
function isSurelyPastLimit(runner: PredicateRunner): boolean {
  const random = new Random('predicate');
  const widths = Array.from({ length: SAMPLES }, () => {
    let width = 1;
    runner.run((column) => {
      width *= runner.sizes[column];
      return random.below(runner.sizes[column]);
    });
    return width / LIMITS.predicateEvaluations;
  });
  return widths.every((width) => width > 1.25) || widths.filter((width) => width > 8).length >= SAMPLES / 2;
}
