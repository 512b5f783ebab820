import type { Cells } from '../../engine/problem/problem.js';
import { RuleBuilder, type Rule } from '../../engine/problem/rule.js';
import { LIMITS } from '../../support/limits.js';
import { Random } from '../../support/random.js';
import { FAULT, type PredicateRunner } from './predicate-runner.js';

/** After any outcome but `table`, the runner holds the run that shows it. */
export type Tabulation =
  | { outcome: 'table'; rule: Rule; hasFaults: boolean }
  | { outcome: 'fault' | 'unknown name' | 'impure' | 'past limit' };

/** A predicate that is still going after this many runs is sampled, to see whether it can end within the limit. */
const RUNS_BEFORE_SAMPLING = 200;
const MOST_SAMPLES = 3_000;
const SURE = 1e12;
const HOPELESS = 1e-3;

/**
 * Turns the runner's predicate into a rule, by running it once for every way through the parameters that it reads.
 * A run that goes wrong ends the work, unless `mayBeUnreachable` says that perhaps no row holds its cells: then the rule
 * leads to `FAULT` there.
 */
export function tabulatePredicate(
  runner: PredicateRunner,
  mayBeUnreachable: (cells: Cells) => boolean,
  mostRuns: number = LIMITS.predicateEvaluations,
): Tabulation {
  const builder = new RuleBuilder();
  /** The unfinished nodes from the root down. Each is at the value `next.length`. */
  const path: { column: number; next: number[] }[] = [];
  let isImpure = false;
  let hasFaults = false;

  const follow = (column: number, depth: number): number => {
    if (depth === path.length) path.push({ column, next: [] });
    if (path[depth].column === column) return path[depth].next.length;
    isImpure = true;
    return 0;
  };

  for (let runs = 1; runs <= mostRuns; runs++) {
    if (runs === RUNS_BEFORE_SAMPLING && isSurelyPastLimit(runner, mostRuns)) break;
    let target = runner.run(follow);
    if (runner.unknownName !== undefined) return { outcome: 'unknown name' };
    if (isImpure || runner.depth < path.length) return { outcome: 'impure' };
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
 * The product of the sizes that a random run reads is on average the number of ways (Knuth, 1975). Within the limit,
 * `evidence` therefore does not grow on average, and by Ville's inequality the chance that it ever reaches SURE is 1 / SURE.
 */
function isSurelyPastLimit(runner: PredicateRunner, mostRuns: number): boolean {
  const random = new Random('samples');
  let evidence = 1;
  for (let sample = 0; sample < MOST_SAMPLES && evidence > HOPELESS && evidence < SURE; sample++) {
    let ways = 1;
    runner.run((column) => {
      ways *= runner.sizes[column];
      return random.below(runner.sizes[column]);
    });
    evidence *= (1 + ways / mostRuns) / 2;
  }
  return evidence >= SURE;
}
