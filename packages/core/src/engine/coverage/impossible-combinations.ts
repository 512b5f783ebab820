import type { Meter } from '../../support/meter.js';
import { newSolver, type Solver } from '../constraints/solver.js';
import { type Cells, coveredColumns, type IndexRow, type Problem } from '../problem/problem.js';
import { passes, scopeOf } from '../problem/rule.js';
import { BlockScan } from './block-scan.js';
import type { Possibilities } from './possibilities.js';

export interface ImpossibleCombination {
  cells: Cells;
  /** True when no single rule forbids it. */
  inferred: boolean;
}

const MOST_LISTED = 200;

/**
 * The values and combinations that no valid row holds, smallest first, leaving out those that contain another.
 * `rows` are valid rows: the more they cover, the less there is to ask the solver.
 */
export function findImpossible(
  problem: Problem,
  rows: IndexRow[],
  possibilities: Possibilities,
  meter: Meter,
): { impossible: ImpossibleCombination[]; impossibleCount: number } {
  const scopes = problem.rules.map(scopeOf);
  const constrained = new Set(scopes.flat());
  const columns = coveredColumns(problem).filter((column) => constrained.has(column));
  const highest = problem.strength === 'all' ? 2 : problem.strength;

  const singleRules: Solver[] = [];
  const bans = (index: number, cells: Cells): boolean => {
    const rule = problem.rules[index];
    if (!cells.every(([column]) => scopes[index].includes(column))) return false;
    if (cells.length < scopes[index].length) {
      return !(singleRules[index] ??= newSolver({ sizes: problem.sizes, rules: [rule] }, meter)).allows(
        cells,
      );
    }
    const row: IndexRow = [];
    for (const [column, value] of cells) row[column] = value;
    return !passes(rule, row);
  };
  const bannedByOneRule = (cells: Cells): boolean => scopes.some((_, index) => bans(index, cells));
  const isLeast = (cells: Cells): boolean =>
    cells.length === 1 || cells.every((left) => possibilities.has(cells.filter((cell) => cell !== left)));

  const impossible: ImpossibleCombination[] = [];
  let impossibleCount = 0;
  for (let strength = 1; strength <= Math.min(highest, columns.length); strength++) {
    const scan = new BlockScan(problem, { columns, strength, except: [] }, rows, meter);
    for (const gap of scan.gaps()) {
      if (strength > 1 && !possibilities.has(gap.prefix)) continue;
      for (const end of scan.endsOf(gap)) {
        const cells = [...gap.prefix, end];
        if (!isLeast(cells) || possibilities.has(cells)) continue;
        if (++impossibleCount <= MOST_LISTED) impossible.push({ cells, inferred: !bannedByOneRule(cells) });
      }
    }
  }
  return { impossible, impossibleCount };
}
