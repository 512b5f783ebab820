import type { Candidate } from '../initial/first-array.js';
import type { Strategy } from '../mpo/search.js';
import type { PartTask } from '../parts.js';
import { Objective } from '../problem/objective.js';
import { tablesThatFit } from '../size-limits.js';
import { type Budget, countingWork, WORK_PER_MILLISECOND } from './budget.js';
import type { Goal } from './goal.js';
import type { LaneOrder, LaneReport, LaneThreads } from './lane.js';

/** The first lane starts alone, with at most this work and share of the budget. Many models are solved by then. */
const OPENING = { work: 3e7, share: 1 / 8 };
/** With less work than this for a lane, another thread would take longer to start than it saves. */
const LEAST_WORK_FOR_THREADS = 2.5e8;
/** The share of the budget in which the second lane may look for a construction. */
const CONSTRUCTION_SHARE = 0.45;
/** More rounds spread a gain to the other lanes sooner, but each array that a lane adopts has to be counted. */
const ROUNDS = 24;
/** So a round also lasts at least this many times the work of that counting. */
const COUNTINGS_PER_ROUND = 6;
/** After so many rounds without a better array, a lane tries the strategy that the first lane is not using. */
const IDLE_ROUNDS_BEFORE_SWITCH = 3;

export interface Shrunk extends Candidate {
  /** Done in all lanes. */
  work: number;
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
  return { ...rounds.best, work: rounds.work };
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
  private readonly objective: Objective;
  private readonly budget: Budget;
  /** A lane has a state once it has run. */
  private readonly lanes: LaneState[] = [];
  /** How many lanes have room and time for a table. */
  private readonly searchers: number;
  private readonly began = Date.now();
  /** Of one lane's budget. */
  private spent = 0;
  private bestStrategy: Strategy = 'weighting';
  private idleRounds = 0;

  constructor(
    private readonly task: PartTask,
    private readonly goal: Goal,
    private readonly starts: Candidate[],
    private readonly threads: LaneThreads,
  ) {
    const { part, planner, settings } = task;
    this.objective = new Objective(goal.leastCost);
    this.best = starts.reduce((best, start) =>
      this.objective.isBetter(start.grid, best.grid) ? start : best,
    );
    const { rowCount } = this.best.grid;
    const budget = (this.budget = planner.budgetFor(part, rowCount));
    const worthCounting = 2 * countingWork(part, rowCount) < budget.work;
    this.searchers = worthCounting ? Math.min(budget.lanes, tablesThatFit(part, rowCount, settings)) : 0;
  }

  async run(): Promise<void> {
    const { budget, searchers } = this;
    const { part, settings, start } = this.task;
    const isGiven = this.starts[0].origin.name === start?.name;
    const construct = settings.constructions && settings.method === 'tuned' && !isGiven && budget.lanes > 1;
    const busyLanes = Math.max(searchers, construct ? 2 : 0);
    if (this.isOver || busyLanes === 0) return;
    if (budget.work >= LEAST_WORK_FOR_THREADS) await this.threads.grow(Math.min(settings.workers, busyLanes));
    // The paper's runs are independent, so they have nothing to share between rounds.
    if (settings.method === 'paper') return this.runRound(searchers, Infinity);

    const counting = countingWork(part, this.best.grid.rowCount);
    if (searchers > 0 && counting < OPENING.work)
      await this.runRound(1, Math.min(OPENING.work, OPENING.share * budget.work));
    if (construct)
      await this.runRound(busyLanes, searchers > 0 ? CONSTRUCTION_SHARE * budget.work : Infinity, true);
    const roundWork = Math.max(budget.work / ROUNDS, COUNTINGS_PER_ROUND * counting);
    while (searchers > 0 && !this.isOver) await this.runRound(searchers, roundWork);
  }

  private get left(): number {
    const { work, deadline } = this.budget;
    return deadline < Infinity ? (deadline - Date.now()) * WORK_PER_MILLISECOND : work - this.spent;
  }

  private get isOver(): boolean {
    return this.objective.isMet(this.best.grid) || this.left < 1 || this.task.monitor.signals.interrupted;
  }

  private async runRound(laneCount: number, mostWork: number, construct = false): Promise<void> {
    if (this.isOver) return;
    const { budget, goal, threads, searchers } = this;
    const { part, seed, settings, planner, monitor } = this.task;
    const { signals } = monitor;
    const timed = budget.deadline < Infinity;
    const work = Math.min(mostWork, this.left);
    // Under a time limit, lanes that share a thread share its time.
    const each = timed ? work / Math.ceil(laneCount / threads.threadCount) : work;
    const orders = Array.from({ length: laneCount }, (_, lane): LaneOrder => ({
      lane,
      setup: this.lanes[lane]
        ? undefined
        : { goal, seed: `${seed}/${lane}`, method: settings.method, signals: signals.buffer },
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
      monitor.report(planner.progressOf(part, done / budget.work, signals.fewestRows));
    });
    this.spent += work;
    this.record(reports, orders);
  }

  /**
   * A lane goes on with its own array for as long as it gains faster than it lags behind.
   * Otherwise it takes over the best array, and the strategy that found it.
   */
  private nextStepOf(lane: number): Pick<LaneOrder, 'adopt' | 'strategy'> {
    const { starts, best } = this;
    const alone = this.searchers <= 1;
    if (!this.lanes[lane]) {
      const adopt = alone ? best : starts[Math.min(lane, starts.length - 1)];
      return { adopt, strategy: lane % 2 === 0 ? 'weighting' : 'annealing' };
    }
    const { cost, gained, strategy } = this.lanes[lane];
    const lag = cost - this.objective.costOf(best.grid);
    if (lag > (alone ? 0 : gained)) return { adopt: best, strategy: this.bestStrategy };
    const isStuck =
      this.idleRounds >= IDLE_ROUNDS_BEFORE_SWITCH && lane % 2 === 1 && strategy === this.lanes[0].strategy;
    return isStuck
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
