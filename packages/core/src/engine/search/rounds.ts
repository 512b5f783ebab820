import type { Strategy } from '../mpo/search.js';
import type { PartTask } from '../parts.js';
import type { Candidate } from '../problem/candidate.js';
import { Objective } from '../problem/objective.js';
import { isPlain } from '../problem/part.js';
import { WORK_PER_MILLISECOND } from '../work-costs.js';
import { BoundTurns } from './bound-turns.js';
import { type Allotment, countingWork } from './effort.js';
import type { Goal } from './goal.js';
import { type LaneOrder, type LaneReport, type LaneThreads, LEAST_WORK_FOR_THREADS } from './lane.js';
import { shrinkByWalks } from './shrink-by-walks.js';
import { chooseTable, type TableChoice } from './table-choice.js';

/** The first lane starts alone, with at most this work and share of the allotment. Many models are solved by then. */
const OPENING = { work: 3e7, share: 1 / 8 };
/** The share of the allotment in which the second lane may look for a construction. */
const CONSTRUCTION_SHARE = 0.45;
/** More rounds spread a gain to the other lanes sooner, but each array that a lane adopts has to be counted. */
const ROUNDS = 24;
/** A lane looks for a construction only if mending that would take at most this share of the allotment. */
const MENDING_SHARE = 0.15;
/** After so many rounds without a better array, a lane tries the strategy that the first lane is not using. */
const IDLE_ROUNDS_BEFORE_SWITCH = 3;

export interface Shrunk extends Candidate {
  /** Done in all lanes. */
  work: number;
  /** The goal's, or a higher one that was proven along the way. */
  lowerBound: number;
}

/**
 * MPO. Runs a fixed number of lanes in rounds of counted work, and shares the best array between rounds. So the result
 * depends on the seed and the effort, and not on the number of threads. The last of `starts` serves all further lanes.
 */
export async function shrink(
  task: PartTask,
  goal: Goal,
  starts: Candidate[],
  threads: LaneThreads,
): Promise<Shrunk> {
  const rounds = new Rounds(task, goal, starts, threads);
  await rounds.run();
  const { grid, origin } = rounds.best;
  return { grid, origin, work: rounds.work, lowerBound: rounds.bounds.lowerBound };
}

interface LaneState {
  /** Of its best array. */
  cost: number;
  /** How far that fell in its last round. */
  gained: number;
  strategy: Strategy;
}

class Rounds {
  best: Candidate;
  work = 0;
  readonly bounds: BoundTurns;
  private readonly objective: Objective;
  private readonly allotment: Allotment;
  /** A lane has a state once it has run. */
  private readonly lanes: LaneState[] = [];
  private readonly table: TableChoice;
  private readonly began = Date.now();
  /** Of one lane's allotment. */
  private spent = 0;
  /** What `spent` was after the last round that found a better array. */
  private spentAtGain = 0;
  private bestStrategy: Strategy = 'weighting';
  private idleRounds = 0;

  constructor(
    private readonly task: PartTask,
    private readonly goal: Goal,
    private readonly starts: Candidate[],
    private readonly threads: LaneThreads,
  ) {
    this.objective = new Objective(goal.leastCost);
    this.best = starts.reduce((best, start) =>
      this.objective.isBetter(start.grid, best.grid) ? start : best,
    );
    this.allotment = task.planner.allotmentFor(task.part, this.best.grid.rowCount);
    this.table = chooseTable(task, goal, this.best.grid);
    this.bounds = new BoundTurns(task, goal, this.table.work, this.allotment.deadline);
  }

  async run(): Promise<void> {
    const { allotment, table } = this;
    const { settings } = this.task;
    if (!table.fits) return this.runWithoutTable();
    const construct = this.isConstructionWorthALane;
    const busyLanes = Math.max(table.lanes, construct ? 2 : 0);
    if (this.isOver || busyLanes === 0) return;
    const isTuned = settings.method === 'tuned';
    if (isTuned && table.lanes > 0 && table.work < OPENING.work)
      await this.runRound(1, Math.min(OPENING.work, OPENING.share * allotment.work, this.left / 2));
    if (this.isOver) return;
    // A lane stays on its thread, so this is decided once.
    if (this.left >= LEAST_WORK_FOR_THREADS) await this.threads.grow(Math.min(settings.workers, busyLanes));
    // The paper's runs are independent, so they have nothing to share between rounds.
    if (!isTuned) return this.runRound(table.lanes, Infinity);

    if (construct)
      await this.runRound(busyLanes, table.lanes > 0 ? CONSTRUCTION_SHARE * this.left : Infinity, true);
    while (table.lanes > 0 && !this.isOver) {
      // Short rounds at first let a search that is soon over end soon.
      const longest = Math.min(allotment.work / ROUNDS, Math.max(OPENING.work, this.spent / 2));
      await this.runRound(table.lanes, Math.max(longest, table.leastRound));
    }
  }

  /** How much room a table takes is known only once there is an array. */
  private async runWithoutTable(): Promise<void> {
    const { grid, work } = await shrinkByWalks(this.task, this.goal, this.objective, this.best.grid);
    this.best = { grid, origin: this.best.origin };
    this.work = work;
  }

  /** Under constraints a construction has to be mended by IPOG, which cannot be cut short. */
  private get isConstructionWorthALane(): boolean {
    const { allotment, goal } = this;
    const { settings, start } = this.task;
    const isGiven = this.starts[0].origin.name === start?.name;
    const isQuickToMend =
      !goal.isTangled && countingWork(goal.part, this.best.grid.rowCount) < MENDING_SHARE * allotment.work;
    const isWanted = !settings.onlyIpog && settings.method === 'tuned' && !isGiven && allotment.lanes > 1;
    return isWanted && (isPlain(goal.part) || isQuickToMend);
  }

  /** A search that has stopped gaining ends early, unless it was given a time to use. */
  private get left(): number {
    const { work, patience, deadline } = this.allotment;
    if (deadline < Infinity) return (deadline - Date.now()) * WORK_PER_MILLISECOND;
    // The paper's method has a rule of its own for that.
    if (this.task.settings.method === 'paper') return work - this.spent;
    // A gain that was long in coming earns as long again.
    const idleWork = Math.max(patience, this.spentAtGain, 2 * this.table.leastRound);
    return Math.min(work, this.spentAtGain + idleWork) - this.spent;
  }

  private get isOver(): boolean {
    return this.objective.isMet(this.best.grid) || this.left < 1 || this.task.monitor.signals.interrupted;
  }

  private async runRound(laneCount: number, mostWork: number, construct = false): Promise<void> {
    if (this.isOver) return;
    const { allotment, goal, threads, bounds, objective } = this;
    const { lanes: searchers, mostListed } = this.table;
    const { part, seed, settings, planner, monitor } = this.task;
    const { signals } = monitor;
    const timed = allotment.deadline < Infinity;
    const work = Math.min(mostWork, this.left);
    // Under a time limit, lanes that share a thread share its time.
    const each = timed ? work / Math.ceil(laneCount / threads.threadCount) : work;
    const orders = Array.from({ length: laneCount }, (_, lane): LaneOrder => ({
      lane,
      setup: this.lanes[lane]
        ? undefined
        : { goal, seed: `${seed}/${lane}`, method: settings.method, mostListed, signals: signals.buffer },
      leastCost: objective.leastCost,
      hardestWanted: bounds.hardestWanted(this.best.grid),
      ...this.nextStepOf(lane),
      construct:
        construct && (lane === 1 || lane >= searchers)
          ? { allowance: each, rival: this.best.grid }
          : undefined,
      search: lane < searchers,
      allowance: timed ? Infinity : each,
      milliseconds: timed ? each / WORK_PER_MILLISECOND : Infinity,
    }));

    signals.beginRound(this.best.grid.rowCount);
    const reports = await threads.run(orders, (share) => {
      const done = timed ? (Date.now() - this.began) * WORK_PER_MILLISECOND : this.spent + share * work;
      monitor.report(planner.progressOf(part, done / allotment.work, signals.fewestRows));
    });
    const isFirst = this.spent === 0;
    this.spent += work;
    this.record(reports, orders);
    if (this.idleRounds === 0) this.spentAtGain = this.spent;
    if (!this.isOver && (this.idleRounds > 0 || isFirst)) this.raiseBound(reports, each);
  }

  /** Many models are at their smallest after the first round, and any may be after a round without a gain. */
  private raiseBound(reports: LaneReport[], roundWork: number): void {
    const { bounds, best } = this;
    this.work += bounds.afterRound(best.grid, reports, roundWork);
    this.objective.raiseTo(bounds.lowerBound);
    if (bounds.optimum) this.best = { grid: bounds.optimum, origin: best.origin };
  }

  /**
   * A lane goes on with its own array for as long as it gains faster than it lags behind.
   * Otherwise it takes over the best array, and the strategy that found it.
   */
  private nextStepOf(lane: number): Pick<LaneOrder, 'adopt' | 'strategy'> {
    const { starts, best } = this;
    const alone = this.table.lanes <= 1;
    // The temperatures are for losses of 1 or 2, and moves on a listed table have far larger ones.
    const canAnneal = this.table.mostListed === undefined;
    if (!this.lanes[lane]) {
      const adopt = alone ? best : starts[Math.min(lane, starts.length - 1)];
      return { adopt, strategy: canAnneal && lane % 2 === 1 ? 'annealing' : 'weighting' };
    }
    const { cost, gained, strategy } = this.lanes[lane];
    const lag = cost - this.objective.costOf(best.grid);
    if (lag > (alone ? 0 : gained)) return { adopt: best, strategy: this.bestStrategy };
    const isStuck =
      this.idleRounds >= IDLE_ROUNDS_BEFORE_SWITCH && lane % 2 === 1 && strategy === this.lanes[0].strategy;
    return canAnneal && isStuck
      ? { adopt: best, strategy: strategy === 'weighting' ? 'annealing' : 'weighting' }
      : { strategy };
  }

  private record(reports: LaneReport[], orders: LaneOrder[]): void {
    const { objective } = this;
    for (const { lane, cost, work } of reports) {
      const { adopt, strategy } = orders[lane];
      const before = adopt ? objective.costOf(adopt.grid) : this.lanes[lane].cost;
      this.lanes[lane] = { cost, gained: before - cost, strategy };
      this.work += work;
    }
    // Among lanes that meet the objective, only the one with the least work is sure to have been left to finish.
    const [winner] = reports.toSorted(
      (a, b) => a.cost - b.cost || (a.cost <= objective.leastCost ? a.work - b.work : 0),
    );
    this.idleRounds++;
    if (!winner.found || !objective.isBetter(winner.found.grid, this.best.grid)) return;
    this.best = winner.found;
    this.bestStrategy = orders[winner.lane].strategy;
    this.idleRounds = 0;
  }
}
