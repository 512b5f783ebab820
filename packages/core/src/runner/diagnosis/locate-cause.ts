import type { Cells, IndexRow, Problem } from '../../engine/problem/problem.js';
import { Meter } from '../../support/meter.js';
import { type Choice, findChoices, meets } from './find-choices.js';
import { sizeOf } from './find-suspects.js';
import type { Neighbourhood } from './neighbourhood.js';
import { withOutcome, type RowResult } from './outcome.js';
import { differences, holds, unclearedSets } from './uncleared-sets.js';

const WORK = 5e7;

/** Every failing neighbour has the `cells` and meets all of the `choices`. No passing one does. */
export interface Cause {
  kind: 'cause';
  cells: Cells;
  choices: Choice[];
  /** Combinations that fit the outcomes as well as `cells`. */
  rivals: Cells[];
  /** Values that the constraints tie to the cause, so that no valid row can clear them. */
  tied: Cells;
  /** Values that could be cleared, but were not. */
  uncleared: Cells;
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

  const shared = [...row.entries()].filter((cell) => failing.every((other) => holds(other, [cell])));
  // What the failing rows share cannot explain a row that passes with all of it.
  const passingAnyway = passing.filter((other) => holds(other, shared));
  const choices = findChoices(row, [row, ...failing], passingAnyway);
  const unexplained = passing.filter((other) => choices.every((choice) => meets(other, choice)));
  const [cells, ...rivals] = smallestUncleared(problem, shared, unexplained);

  const kept = cells.map(([column]) => column);
  const open = shared.filter(([column]) => !kept.includes(column) && around.canChange(column, []));
  const uncleared = open.filter(([column]) => around.canChange(column, kept));
  const tied = open.filter((cell) => !uncleared.includes(cell));
  return { kind: 'cause', cells, choices, rivals, tied, uncleared };
}

/** The smallest combinations within `shared` that no passing row holds. None may hold all of `shared`. */
function smallestUncleared(problem: Problem, shared: Cells, passing: IndexRow[]): Cells[] {
  const own = shared.map(([, value]) => value);
  const others = passing.map((other) => shared.map(([column]) => other[column]));
  const found = unclearedSets(own, others, own.length, new Meter(WORK));
  // If the search was cut short, all the values that a passing neighbour changed still hold the cause.
  if (found.length === 0) return [shared.filter((cell) => passing.some((other) => !holds(other, [cell])))];
  const candidates = found.map((cells) => cells.map(([at]) => shared[at]));
  const least = candidates.reduce((size, cells) => Math.min(size, sizeOf(problem, cells)), Infinity);
  return candidates.filter((cells) => sizeOf(problem, cells) === least);
}
