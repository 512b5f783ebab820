import type { IndexRow, Problem } from './problem.js';
import { FAIL, PASS, RuleBuilder } from './rule.js';

/** Rows with the same key share a set-up. Without costly columns, all rows do. */
export function setupKey({ costly = [] }: Problem, row: IndexRow): string {
  return costly.map((column) => row[column]).join();
}

/** The places of each set-up's rows. The set-ups are in the order in which they first appear. */
export function placesBySetup(problem: Problem, rows: IndexRow[]): number[][] {
  const places = new Map<string, number[]>();
  rows.forEach((row, place) => {
    const key = setupKey(problem, row);
    if (!places.get(key)?.push(place)) places.set(key, [place]);
  });
  return [...places.values()];
}

/** Unset for a problem without costly columns. */
export function countSetups(problem: Problem, rows: IndexRow[]): number | undefined {
  return problem.costly && placesBySetup(problem, rows).length;
}

/** The problem in which a row must have the set-up of one of these rows. */
export function withOnlySetupsOf(problem: Problem, rows: IndexRow[]): Problem {
  const { sizes, costly = [] } = problem;
  const builder = new RuleBuilder();
  const targetFor = (matching: IndexRow[], depth: number): number => {
    if (matching.length === 0) return FAIL;
    if (depth === costly.length) return PASS;
    const column = costly[depth];
    const byValue = Array.from({ length: sizes[column] }, (): IndexRow[] => []);
    for (const row of matching) byValue[row[column]].push(row);
    return builder.branch(
      column,
      byValue.map((own) => targetFor(own, depth + 1)),
    );
  };
  const rule = builder.finish(targetFor(rows, 0));
  return rule.root === PASS ? problem : { ...problem, rules: [...problem.rules, rule] };
}
