import type { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import type { Solver } from '../constraints/solver.js';
import type { Cells } from '../problem/problem.js';
import { WORK } from '../work-costs.js';

/** After a pass over the candidates without a gain, one may push out so many members. */
const MOST_DROPPED_WHEN_STUCK = 3;
/**
 * Most pairs that do not fit show it once one of them is propagated. A candidate that leaves more members than this
 * in doubt, beyond those it may push out, is seldom worth propagating with each, and is so only once in `CLOSE_LOOK_ODDS`.
 */
const MOST_IN_DOUBT = 2;
const CLOSE_LOOK_ODDS = 8;

/**
 * Grows a clique: combinations of which no two fit in one row, so that each needs a row of its own.
 * It takes a candidate in if that fits with no member, and exchanges it for the member if it fits with just one.
 * `candidates` are possible combinations, likeliest first. It ends with `enough` members, or with the meter.
 */
export function growClique(
  start: Cells[],
  candidates: Cells[],
  enough: number,
  { solver, random, meter }: { solver: Solver; random: Random; meter: Meter },
): Cells[] {
  const members = [...start];
  let best = start;
  for (let step = 0, idle = 0; best.length < enough && candidates.length > 0 && !meter.exhausted; step++) {
    // After one pass in order, the early ones are drawn more often.
    const cells =
      candidates[step < candidates.length ? step : random.below(1 + random.below(candidates.length))];
    const mostDropped = ++idle > candidates.length ? MOST_DROPPED_WHEN_STUCK : 1;
    const mostInDoubt = random.below(CLOSE_LOOK_ODDS) === 0 ? Infinity : mostDropped + MOST_IN_DOUBT;
    const fitting = membersFitting(cells, members, mostDropped, mostInDoubt, solver);
    meter.spend(WORK.clique.step(members.length));
    if (!fitting) continue;
    if (fitting.length !== 1) idle = 0;
    for (const at of fitting.reverse()) members.splice(at, 1);
    if (members.push(cells) > best.length) best = [...members];
  }
  return best;
}

/** The places of the members that may share a row with these cells, ascending, or nothing if they are more than `most`. */
function membersFitting(
  cells: Cells,
  members: Cells[],
  most: number,
  mostInDoubt: number,
  solver: Solver,
): number[] | undefined {
  solver.assume(cells);
  const inDoubt: number[] = [];
  for (let at = 0; at < members.length; at++)
    if (!solver.excludesAny(members[at]) && inDoubt.push(at) > mostInDoubt) return undefined;
  const fitting: number[] = [];
  for (const at of inDoubt)
    if (solver.assume(cells.concat(members[at])) && fitting.push(at) > most) return undefined;
  return fitting;
}
