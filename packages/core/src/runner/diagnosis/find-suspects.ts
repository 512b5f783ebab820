import { invalidColumns } from '../../engine/constraints/broken-rules.js';
import type { Cells, IndexRow, Problem } from '../../engine/problem/problem.js';
import { LIMITS } from '../../support/limits.js';
import { Meter } from '../../support/meter.js';
import { holds, unclearedSets } from './uncleared-sets.js';

/** Keeps the summary of a huge suite from holding up the run. */
const WORK = 2e7;

/** As many as a summary lists. */
export const MOST_SUSPECTS = 10;

/** A combination that occurs in failing rows and that no passing one clears. */
interface Suspect {
  cells: Cells;
  /** The indexes of the failing rows that hold it. */
  rows: number[];
}

export interface Suspects {
  /** The likeliest first. */
  ranked: Suspect[];
  /** False if the search ran out of work, so that some may be missing. */
  exhaustive: boolean;
}

/** The smallest combinations that set the failing rows apart. There must be a passing row. */
export function findSuspects(problem: Problem, failing: IndexRow[], passing: IndexRow[]): Suspects {
  const meter = new Meter(WORK);
  const strength = problem.strength === 'all' ? LIMITS.strength : problem.strength;
  const clearing = clearingRows(problem, passing);
  const found = new Map<string, Suspect>();
  const explained = new Set<number>();
  const examine = (row: IndexRow, size: number): void => {
    if (meter.exhausted) return;
    for (const cells of unclearedSets(row, clearing(row), size, meter)) {
      const signature = cells.join(';');
      if (found.has(signature)) continue;
      meter.spend(failing.length + 100);
      const rows = [...failing.keys()].filter((at) => holds(failing[at], cells));
      found.set(signature, { cells, rows });
      for (const at of rows) explained.add(at);
    }
  };
  // Small combinations and unexplained rows come first, as they matter most if the work runs out.
  for (let size = 1; size <= LIMITS.strength; size++) {
    const rest: IndexRow[] = [];
    for (const [at, row] of failing.entries()) {
      if (explained.has(at)) rest.push(row);
      else examine(row, size);
    }
    // Above the suite's strength most combinations occur only once, so being in no passing row says little.
    // They are a last resort for a row that nothing smaller explains.
    if (size > strength) continue;
    // A rival to a suspect that is in every failing row must be so too, and then any one row shows it.
    const isSettled = [...found.values()].some(({ rows }) => rows.length === failing.length);
    for (const row of isSettled ? rest.slice(0, 1) : rest) examine(row, size);
  }
  return { ranked: rank(problem, [...found.values()]), exhaustive: !meter.exhausted };
}

/**
 * For a failing row, the passing rows that can clear its combinations. A test takes another path for an `invalid()`
 * value, so a row that has one clears nothing in a row without it, unless there is no other to compare.
 */
function clearingRows(problem: Problem, passing: IndexRow[]): (failing: IndexRow) => IndexRow[] {
  const invalid = passing.map((row) => invalidColumns(problem, row));
  return (failing) => {
    const alike = passing.filter((row, at) => invalid[at].every((column) => row[column] === failing[column]));
    return alike.length > 0 ? alike : passing;
  };
}

/** Counts a switched-off parameter as a little more than a value, so that what switched it off is preferred. */
export function sizeOf({ inactiveValues }: Problem, cells: Cells): number {
  const inactive = cells.filter(([column, value]) => inactiveValues[column] === value);
  return cells.length + inactive.length / (cells.length + 1);
}

/**
 * First a few that between them explain every failure, so that one fault cannot crowd another off the list.
 * Then their rivals, but for those that explain only a part of what one of the first does.
 */
function rank(problem: Problem, suspects: Suspect[]): Suspect[] {
  // A test may read an exempt parameter, so it stays a suspect. But one that mirrors a covered parameter comes second.
  const exempt = new Set(problem.exempt);
  const exemptIn = ({ cells }: Suspect): number => cells.filter(([column]) => exempt.has(column)).length;
  suspects.sort(
    (a, b) =>
      b.rows.length - a.rows.length ||
      sizeOf(problem, a.cells) - sizeOf(problem, b.cells) ||
      exemptIn(a) - exemptIn(b),
  );
  const leaders = new Map<Suspect, Set<number>>();
  const explained = new Set<number>();
  for (let round = 0; round < MOST_SUSPECTS; round++) {
    const gains = suspects.map(({ rows }) => rows.filter((row) => !explained.has(row)).length);
    const best = gains.reduce((most, gain) => Math.max(most, gain), 0);
    if (best === 0) break;
    const leader = suspects[gains.indexOf(best)];
    leaders.set(leader, new Set(leader.rows));
    for (const row of leader.rows) explained.add(row);
  }
  const leadersRows = [...leaders.values()];
  const isOutdone = ({ rows }: Suspect): boolean =>
    leadersRows.some((more) => more.size > rows.length && rows.every((row) => more.has(row)));
  return [...leaders.keys(), ...suspects.filter((suspect) => !leaders.has(suspect) && !isOutdone(suspect))];
}
