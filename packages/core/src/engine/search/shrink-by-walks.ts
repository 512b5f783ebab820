import { Meter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import { newSolver } from '../constraints/solver.js';
import { walkingWork } from '../coverage/walk-work.js';
import { type WalkedContext, walkedSearch } from '../mpo/walked/walked-search.js';
import { WalkedTable } from '../mpo/walked/walked-table.js';
import type { PartTask } from '../parts.js';
import type { Grid } from '../problem/grid.js';
import type { Objective } from '../problem/objective.js';
import { howManyFit } from '../size-limits.js';
import { WORK } from '../work-costs.js';
import type { Reduction } from './reduce.js';

/** How many combinations that have gone missing a search may remember. */
const KNOWN = { least: 1e4, most: 2e6, bytesEach: 100 };

/** MPO without a table. It is one search, as lanes would each need a walk whenever they took over another's array. */
export async function shrinkByWalks(
  task: PartTask,
  { part, isTangled }: Reduction,
  objective: Objective,
  grid: Grid,
): Promise<{ grid: Grid; work: number }> {
  const { settings, planner, monitor, walker } = task;
  const { work, patience, deadline } = planner.allotmentWithoutTable(task.part, grid.rowCount);
  const detecting = walkingWork(part, grid.rowCount, WORK.coverage.findSole);
  const isInReach =
    deadline < Infinity ? Date.now() + planner.millisecondsToWalk(detecting) < deadline : detecting <= work;
  if (objective.isMet(grid) || !isInReach) return { grid, work: 0 };

  let { rowCount } = grid;
  monitor.report(planner.progressOf(task.part, 0, rowCount));
  const began = Date.now();
  const losses = await walker.losses(part, grid, deadline);
  if (!losses) return { grid, work: 0 };

  const meter: Meter = new Meter(deadline < Infinity ? Infinity : work, () => {
    const done = deadline < Infinity ? (Date.now() - began) / (deadline - began) : meter.spent / work;
    monitor.report(planner.progressOf(task.part, done, rowCount));
    return monitor.signals.interrupted || Date.now() >= deadline;
  });
  const context: WalkedContext = {
    part,
    isTangled,
    objective,
    solver: newSolver(part, meter),
    random: new Random(task.seed, 'walked'),
    method: settings.method,
    patience: Math.max(patience, detecting),
    mostKnown: Math.max(KNOWN.least, Math.min(KNOWN.most, howManyFit(KNOWN.bytesEach, settings))),
    onGain: (count) => (rowCount = count),
  };
  return { grid: walkedSearch(new WalkedTable(part, grid, losses), context, meter), work: meter.spent };
}
