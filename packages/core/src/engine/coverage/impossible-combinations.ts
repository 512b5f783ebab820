import type { Meter } from '../../support/meter.js';
import { newSolver } from '../constraints/solver.js';
import { type Cells, coveredColumns, FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { passes, type Rule, scopeOf } from '../problem/rule.js';
import { BlockScan } from './block-scan.js';
import type { Possibilities } from './possibilities.js';

export interface ImpossibleCombination {
  cells: Cells;
  /** True when no single rule forbids it. */
  inferred: boolean;
}

export interface Impossibilities {
  /** The first of the values and combinations that no valid row holds. None contains another. */
  impossible: ImpossibleCombination[];
  /** Are there more than those? */
  moreImpossible: boolean;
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
): Impossibilities {
  const impossible: ImpossibleCombination[] = [];
  if (problem.rules.length === 0) return { impossible, moreImpossible: false };
  const { rulesOf } = possibilities.solver.checker;
  // The solver has one more rule than the problem if there are invalid values.
  const rulesOn = (column: number): number[] => rulesOf[column].filter((rule) => rule < problem.rules.length);
  const columns = coveredColumns(problem).filter((column) => rulesOn(column).length > 0);
  const anyRow = possibilities.solver.complete(problem.sizes.map(() => FREE))!;
  for (const cells of leastImpossible(problem, columns, rows, possibilities, meter)) {
    if (impossible.length === MOST_LISTED) return { impossible, moreImpossible: true };
    const sample = cells.reduce((row, [column, value]) => row.with(column, value), anyRow);
    const bans = (rule: Rule): boolean => !passes(rule, sample) && forbids(rule, cells, problem.sizes);
    impossible.push({ cells, inferred: !rulesOn(cells[0][0]).some((rule) => bans(problem.rules[rule])) });
  }
  return { impossible, moreImpossible: false };
}

function* leastImpossible(
  problem: Problem,
  columns: number[],
  rows: IndexRow[],
  possibilities: Possibilities,
  meter: Meter,
): Generator<Cells> {
  const answers = new Map<string, boolean>();
  const isPossible = (cells: Cells): boolean => {
    const key = cells.join();
    if (!answers.has(key)) answers.set(key, possibilities.has(cells));
    return answers.get(key)!;
  };
  const highest = Math.min(problem.strength === 'all' ? 2 : problem.strength, columns.length);
  for (let strength = 1; strength <= highest; strength++) {
    const scan = new BlockScan(problem, { columns, strength, except: [] }, rows, meter);
    for (const gap of scan.gaps()) {
      if (strength > 1 && !isPossible(gap.prefix)) continue;
      for (const end of scan.endsOf(gap)) {
        const cells = [...gap.prefix, end];
        const isLeast = gap.prefix.every((left) => isPossible(cells.filter((cell) => cell !== left)));
        if (isLeast && !possibilities.has(cells)) yield cells;
      }
    }
  }
}

/** Does this rule alone read all the cells, and allow no row with them? */
function forbids(rule: Rule, cells: Cells, sizes: number[]): boolean {
  const scope = scopeOf(rule);
  if (!cells.every(([column]) => scope.includes(column))) return false;
  const nodes = rule.nodes.map(({ column, next }) => ({ column: scope.indexOf(column), next }));
  const solver = newSolver({ sizes: scope.map((column) => sizes[column]), rules: [{ ...rule, nodes }] });
  return !solver.allows(cells.map(([column, value]) => [scope.indexOf(column), value]));
}
