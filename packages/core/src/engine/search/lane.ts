import { Meter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import { newSolver } from '../constraints/solver.js';
import { constructedArray } from '../initial/first-array.js';
import { PaperSearch } from '../mpo/paper/paper-search.js';
import type { Method, Search, SearchContext, Strategy } from '../mpo/search.js';
import { TunedSearch } from '../mpo/tuned/tuned-search.js';
import type { Candidate } from '../problem/candidate.js';
import { Objective } from '../problem/objective.js';
import type { Cells } from '../problem/problem.js';
import type { Goal } from './goal.js';
import { Signals } from './signals.js';
import { runWalk, type WalkName, type WalkOrder, type WalkResult } from './walks.js';

const SEARCHES = { tuned: TunedSearch, paper: PaperSearch } satisfies Record<Method, unknown>;

/** With less work than this for it, another thread would take longer to start than it saves. */
export const LEAST_WORK_FOR_THREADS = 2.5e8;

/** What one lane is to do in one round. */
export interface LaneOrder {
  lane: number;
  /** Starts a new lane under this number. */
  setup?: { goal: Goal; seed: string; method: Method; mostListed?: number; signals: SharedArrayBuffer };
  /** Stop at this cost. */
  leastCost: number;
  /** How many of its hardest combinations the lane is to report. */
  hardestWanted: number;
  /** Drop the search so far, and go on from this array. A new lane always has one. */
  adopt?: Candidate;
  /** Takes effect with the next array that the lane adopts. */
  strategy: Strategy;
  /** Spend up to this much of the allowance looking for a construction, and go on from it if it beats `rival`. */
  construct?: { allowance: number; rival: Candidate['grid'] };
  /** False for a lane whose table would not fit in memory. */
  search: boolean;
  allowance: number;
  /** Infinite, unless there is a time limit. */
  milliseconds: number;
}

export interface LaneReport {
  lane: number;
  /** Of the lane's best array. */
  cost: number;
  /** That array, if the lane found it in this round. */
  found?: Candidate;
  hardest: Cells[];
  work: number;
}

/** Where lanes run. A lane stays on one thread from round to round, and its table with it. */
export interface LaneThreads {
  readonly threadCount: number;
  /** Starts threads until there are so many, if it can. */
  grow(threadCount: number): Promise<void>;
  /** Carries out one round. `onProgress` is called all along, with the share of it that is done. */
  run(orders: LaneOrder[], onProgress: (fraction: number) => void): LaneReport[] | Promise<LaneReport[]>;
  /** Carries out one order on each thread. `onProgress` is called all along, with the work that the first has done. */
  walk<Name extends WalkName>(
    orders: WalkOrder<Name>[],
    onProgress: (work: number) => void,
  ): Promise<WalkResult<Name>[]>;
}

/** Runs lanes on this thread, one after another. */
export class LocalLanes implements LaneThreads {
  readonly threadCount = 1;
  private readonly lanes: Lane[] = [];

  async grow(): Promise<void> {}

  async walk<Name extends WalkName>(
    orders: WalkOrder<Name>[],
    onProgress: (work: number) => void,
  ): Promise<WalkResult<Name>[]> {
    return orders.map((order) => runWalk(order, onProgress));
  }

  run(orders: LaneOrder[], onProgress?: (fraction: number) => void): LaneReport[] {
    return orders.map((order, done) => {
      if (order.setup) this.lanes[order.lane] = new Lane(order.setup, order.adopt!);
      return this.lanes[order.lane].run(order, (work) =>
        onProgress?.((done + work / order.allowance) / orders.length),
      );
    });
  }
}

/** One search with its own random stream. What it finds depends on its orders alone, never on the thread that runs it. */
class Lane {
  private readonly context: SearchContext;
  private readonly signals: Signals;
  private readonly search: Search;
  private origin: Candidate['origin'];
  private meter = new Meter(Infinity);

  constructor(
    { goal, seed, method, mostListed, signals }: NonNullable<LaneOrder['setup']>,
    { grid, origin }: Candidate,
  ) {
    const solver = newSolver(goal.part, { spend: (work) => this.meter.spend(work) });
    const objective = new Objective(goal.leastCost);
    this.context = { ...goal, mostListed, objective, solver, random: new Random(seed) };
    this.signals = new Signals(signals);
    this.origin = origin;
    this.search = new SEARCHES[method](this.context, grid);
  }

  /** `onProgress` is called about once a millisecond with the work done in this round. */
  run(
    {
      lane,
      leastCost,
      hardestWanted,
      adopt,
      strategy,
      construct,
      search,
      allowance,
      milliseconds,
    }: LaneOrder,
    onProgress: (work: number) => void,
  ): LaneReport {
    const { context, signals } = this;
    const { part, objective } = context;
    objective.raiseTo(leastCost);
    const until = Date.now() + milliseconds;
    const meter: Meter = (this.meter = new Meter(allowance, () => {
      signals.offerRows(this.search.best.rowCount);
      onProgress(meter.spent);
      return signals.interrupted || signals.isOvertaken(meter.spent) || Date.now() >= until;
    }));
    if (adopt) this.adopt(adopt, strategy);
    const before = this.search.best;

    if (construct) {
      const { allowance, rival } = construct;
      const built = constructedArray(part, { ...context, meter }, meter.portion(allowance), rival.rowCount);
      if (built && objective.isBetter(built.grid, rival)) this.adopt(built, strategy);
    }
    if (search) this.search.run(meter);

    const grid = this.search.best;
    if (objective.isMet(grid)) signals.reachBound(meter.spent);
    const found = grid === before ? undefined : { grid, origin: this.origin };
    const hardest = (hardestWanted > 0 && this.search.hardest?.(hardestWanted)) || [];
    return { lane, cost: objective.costOf(grid), found, hardest, work: meter.spent };
  }

  private adopt(array: Candidate, strategy: Strategy): void {
    this.search.restart(array, strategy);
    this.origin = array.origin;
  }
}
