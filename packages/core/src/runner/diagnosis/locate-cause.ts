import type { Cells, IndexRow, Problem } from '../../engine/problem/problem.js';
import { Meter } from '../../support/meter.js';
import { sizeOf } from './find-suspects.js';
import type { Neighbourhood } from './neighbourhood.js';
import { withOutcome, type RowResult } from './outcome.js';
import { differences, holds, unclearedSets } from './uncleared-sets.js';

const WORK = 5e7;

export interface Cause {
  kind: 'cause';
  /** No passing neighbour holds all of these, and each is needed for that. */
  cells: Cells;
  /** Other combinations that fit the outcomes as well. */
  rivals: Cells[];
  /** Values that the constraints tie to the cause, so that no valid row can clear them. */
  tied: Cells;
  /** Values that could be cleared, but were not. */
  uncleared: Cells;
  /** Neighbours that fail without the cause. */
  unexplained: IndexRow[];
}

export type Finding = Cause | { kind: 'not-run' | 'passes' | 'flaky' | 'no-neighbours' | 'always-fails' };

/** What the runs of a row and of its neighbours show. `trials` holds both, and may repeat the row. */
export function locateCause(problem: Problem, around: Neighbourhood, trials: RowResult[]): Finding {
  const { row } = around;
  const ran = trials.filter(({ outcome }) => outcome !== 'skipped');
  const isOwn = (trial: RowResult): boolean => differences(row, trial.row).length === 0;
  const own = new Set(ran.filter(isOwn).map(({ outcome }) => outcome));
  if (own.size === 0) return { kind: 'not-run' };
  if (own.size > 1 || ran.some(({ outcome }) => outcome === 'flaky')) return { kind: 'flaky' };
  if (own.has('passed')) return { kind: 'passes' };

  const neighbours = ran.filter((trial) => !isOwn(trial));
  const passing = withOutcome(neighbours, 'passed').map((trial) => trial.row);
  const failing = withOutcome(neighbours, 'failed').map((trial) => trial.row);
  if (neighbours.length === 0) return { kind: 'no-neighbours' };
  if (passing.length === 0) return { kind: 'always-fails' };

  const [cells, ...rivals] = bestFitting(problem, row, passing, failing);
  const explained = failing.filter((other) => holds(other, cells));
  const kept = cells.map(([column]) => column);
  const open = [...row.entries()].filter(
    ([column, value]) =>
      !kept.includes(column) &&
      explained.every((other) => other[column] === value) &&
      around.canChange(column, []),
  );
  const uncleared = open.filter(([column]) => around.canChange(column, kept));
  return {
    kind: 'cause',
    cells,
    rivals,
    tied: open.filter((cell) => !uncleared.includes(cell)),
    uncleared,
    unexplained: failing.filter((other) => !holds(other, cells)),
  };
}

/** The smallest of the combinations that no passing row holds and that the most failing rows do. */
function bestFitting(problem: Problem, row: IndexRow, passing: IndexRow[], failing: IndexRow[]): Cells[] {
  const candidates = unclearedSets(row, passing, row.length, new Meter(WORK));
  // If the search was cut short, all the values that a passing neighbour changed still hold the cause.
  candidates.push([...row.entries()].filter(([at, value]) => passing.some((other) => other[at] !== value)));
  const scored = [...new Map(candidates.map((cells) => [String(cells), cells])).values()]
    .map((cells) => ({
      cells,
      size: sizeOf(problem, cells),
      explains: failing.filter((other) => holds(other, cells)).length,
    }))
    .sort((a, b) => b.explains - a.explains || a.size - b.size);
  const [best] = scored;
  return scored
    .filter(({ explains, size }) => explains === best.explains && size === best.size)
    .map(({ cells }) => cells);
}
