import { distinctBy } from '../../support/objects.js';
import { invalidColumns } from '../constraints/broken-rules.js';
import { limitInvalidValues } from '../constraints/invalid-value-rules.js';
import { solverOf } from '../constraints/solver.js';
import { blocksOf, forEachColumnSet, isExcepted } from '../problem/blocks.js';
import {
  type Cells,
  coveredColumns,
  type IndexRow,
  type Problem,
  withoutExempt,
} from '../problem/problem.js';

export function cheapColumns({ sizes, costly }: Problem): number[] {
  const dear = new Set(costly);
  return [...sizes.keys()].filter((column) => !dear.has(column));
}

/**
 * The problem of covering the costly columns alone, with a set-up for each of the `wanted` rows. Its smallest suite has about
 * the fewest set-ups. There is none where it would only list every way to fill those columns.
 */
export function costlyProblem(problem: Problem, wanted: IndexRow[]): Problem | undefined {
  const { sizes, strength, costly = [] } = problem;
  const covered = coveredColumns(problem).filter((column) => costly.includes(column));
  if (strength === 'all' || covered.length <= strength) return undefined;
  const invalidWhere = (isCovered: boolean): number[][] =>
    problem.invalidValues.map((values, column) => (covered.includes(column) === isCovered ? values : []));
  const own: Problem = {
    ...problem,
    costly: undefined,
    exempt: [...sizes.keys()].filter((column) => !covered.includes(column)),
    groups: problem.groups.flatMap((group) => {
      const columns = group.columns.filter((column) => covered.includes(column));
      return columns.length === 0 ? [] : { columns, strength: Math.min(group.strength, columns.length) };
    }),
    invalidValues: invalidWhere(true),
    rules: [...problem.rules, ...limitInvalidValues(sizes, invalidWhere(false), 0)],
  };
  const solver = solverOf(own);
  const setups = distinctBy(
    wanted.map((row) => withoutExempt(own, row)),
    String,
  );
  const required = setups.filter((row) => solver.complete(row));
  return solver.allows([]) ? { ...own, required } : undefined;
}

/** Those combinations of a complete suite that have as many costly columns as they can, and else the first cheap ones. */
export function costlyCombinations(problem: Problem, complete: IndexRow[]): Cells[] {
  const dear = new Set(problem.costly);
  const invalid = complete.map((row) => invalidColumns(problem, row));
  const found = new Map<string, Cells>();
  for (const block of blocksOf(problem)) {
    const columns = block.columns.filter((column) => dear.has(column));
    const strength = Math.min(block.strength, columns.length);
    const filling = block.columns.filter((column) => !dear.has(column)).slice(0, block.strength - strength);
    forEachColumnSet({ columns, strength, except: [] }, (own) => {
      const set = own.concat(filling);
      if (isExcepted(block, set)) return;
      complete.forEach((row, index) => {
        const isActive = set.every((column) => row[column] !== problem.inactiveValues[column]);
        if (!isActive || !invalid[index].every((column) => set.includes(column))) return;
        const key = own.map((column) => `${column}=${row[column]}`).join();
        if (!found.has(key))
          found.set(
            key,
            set.map((column) => [column, row[column]]),
          );
      });
    });
  }
  return [...found.values()];
}
