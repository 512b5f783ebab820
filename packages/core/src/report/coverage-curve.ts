import { invalidColumns } from '../engine/constraints/broken-rules.js';
import { cumulativeCoverage } from '../engine/coverage/cumulative-coverage.js';
import type { Possibilities } from '../engine/coverage/possibilities.js';
import { checkCoverage, type CoverageCheck } from '../engine/coverage/verifier.js';
import {
  blocksOf,
  countColumnSets,
  countCombinations,
  isExcepted,
  type Block,
} from '../engine/problem/blocks.js';
import {
  type Cells,
  type IndexRow,
  type Problem,
  activeSize,
  coveredColumns,
} from '../engine/problem/problem.js';
import { Random } from '../support/random.js';

export interface CoverageCurve {
  strength: number | 'all';
  /** For each row, the share of the possible combinations that it and the rows before it cover. */
  shares: number[];
  /** Is it worked out from a sample of the combinations? */
  estimated: boolean;
}

/** Past either of these, counting exactly would take more than a few seconds. */
const MOST_VISITS = 3e7;
const MOST_COMBINATIONS = 2e6;
/** Enough for a standard error of about half a percentage point. */
const SAMPLES = 20_000;

/** The curves at the problem's strength and, where there is one, at the next. `check` is that of the first. */
export function coverageCurves(
  problem: Problem,
  rows: IndexRow[],
  check: CoverageCheck,
  possibilities: Possibilities,
): CoverageCurve[] {
  const invalidRows = new Set(check.invalidRows);
  const curveOf = (target: Problem, countPossible: () => number): CoverageCurve => {
    const { strength } = target;
    if (strength !== 'all' && isCostly(target, rows.length)) {
      const counted = rows.map((row, index) => (invalidRows.has(index) ? undefined : row));
      return { strength, shares: estimateShares(target, counted, possibilities), estimated: true };
    }
    const possible = countPossible();
    return {
      strength,
      shares: cumulativeCoverage(target, rows).map((covered) => (possible ? covered / possible : 1)),
      estimated: false,
    };
  };

  const curves = [curveOf(problem, () => check.possible)];
  if (problem.strength === 'all' || problem.strength >= coveredColumns(problem).length) return curves;
  const next: Problem = {
    ...problem,
    strength: problem.strength + 1,
    groups: problem.groups.map(({ columns, strength }) => ({
      columns,
      strength: Math.min(strength + 1, columns.length),
    })),
  };
  return [...curves, curveOf(next, () => checkCoverage(next, rows, undefined, possibilities).possible)];
}

function isCostly(problem: Problem, rowCount: number): boolean {
  return blocksOf(problem).some(
    ({ columns, strength }) =>
      countColumnSets(columns.length, strength) * rowCount > MOST_VISITS ||
      countCombinations(
        columns.map((column) => problem.sizes[column]),
        strength,
      ) > MOST_COMBINATIONS,
  );
}

/** Draws combinations at random, weighs each by how many it stands for, and finds the first row that covers it. */
function estimateShares(
  problem: Problem,
  rows: (IndexRow | undefined)[],
  possibilities: Possibilities,
): number[] {
  const random = new Random('coverage curve');
  const blocks = blocksOf(problem);
  const setCounts = blocks.map(({ columns, strength }) => countColumnSets(columns.length, strength));
  const invalidColumn = rows.map((row) => row && invalidColumns(problem, row)[0]);
  const added = rows.map(() => 0);
  let possible = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const block = blocks[sample % blocks.length];
    const columns = drawColumns(block, random);
    const cells: Cells = columns.map((column) => [column, random.below(activeSize(problem, column))]);
    if (isExcepted(block, columns)) continue;
    const first = rows.findIndex(
      (row, index) =>
        row !== undefined &&
        cells.every(([column, value]) => row[column] === value) &&
        (invalidColumn[index] === undefined || columns.includes(invalidColumn[index])),
    );
    if (first < 0 && !possibilities.has(cells)) continue;
    const weight = columns.reduce(
      (product, column) => product * activeSize(problem, column),
      setCounts[sample % blocks.length],
    );
    possible += weight;
    if (first >= 0) added[first] += weight;
  }
  let covered = 0;
  return added.map((weight) => (possible ? (covered += weight) / possible : 1));
}

function drawColumns({ columns, strength }: Block, random: Random): number[] {
  const drawn = new Set<number>();
  while (drawn.size < strength) drawn.add(columns[random.below(columns.length)]);
  return [...drawn].sort((a, b) => a - b);
}
