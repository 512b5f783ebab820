import { Meter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import { Solver } from '../constraints/solver.js';
import type { Needed } from '../coverage/needed-combinations.js';
import { constructedArray, type FirstArray } from '../initial/first-array.js';
import { PaperSearch } from '../mpo/paper/paper-search.js';
import type { Method, Search, SearchContext } from '../mpo/search.js';
import type { Strategy } from '../mpo/tuned/missing-combinations-reducer.js';
import { TunedSearch } from '../mpo/tuned/tuned-search.js';
import { type Grid, toRows } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import { Signals } from './signals.js';

/** A complete array, and the first array that it came from. */
export interface Candidate {
  grid: Grid;
  origin: { name: string; rowCount: number };
  /** `grid` with the cells that are known to be redundant made free. Only the paper's method asks. */
  decided?: Grid;
}

export interface LaneSetup {
  part: Part;
  needed: Needed;
  bound: number;
  seed: string;
  method: Method;
  signals: SharedArrayBuffer;
}

/** What one lane is to do in one round. */
export interface Order {
  lane: number;
  /** Starts a new lane under this number. */
  setup?: LaneSetup;
  /** Drop the search so far, and go on from this array. */
  adopt?: Candidate;
  /** The tuned method's, from the next array that the lane adopts. */
  strategy: Strategy;
  /** Spend up to this much of the allowance looking for a construction, and go on from one that has fewer rows. */
  construct?: { allowance: number; rowsToBeat: number };
  /** False for a lane whose table would not fit in memory. */
  search: boolean;
  allowance: number;
  /** Infinite, unless there is a time limit. */
  milliseconds: number;
}

export interface Report {
  lane: number;
  /** The rows of the lane's best array. */
  rowCount: number;
  /** That array, if the lane found it in this round. */
  found?: Candidate;
  work: number;
}

/** One search with its own random stream. What it finds depends on its orders alone, never on the thread that carries it. */
export class Lane {
  private readonly context: SearchContext;
  private readonly signals: Signals;
  private readonly search: Search;
  private origin: Candidate['origin'];
  private meter = new Meter(Infinity);

  constructor(
    { part, needed, bound, seed, method, signals }: LaneSetup,
    { grid, origin, decided }: Candidate,
  ) {
    const solver = new Solver(part, { spend: (work) => this.meter.spend(work) });
    this.context = { part, needed, bound, solver, random: new Random(seed) };
    this.signals = new Signals(signals);
    this.origin = origin;
    this.search =
      method === 'paper'
        ? new PaperSearch(this.context, grid, decided && toRows(decided))
        : new TunedSearch(this.context, grid);
  }

  /** `onPulse` is called about once a millisecond with the work done in this round. */
  run(
    { lane, adopt, strategy, construct, search, allowance, milliseconds }: Order,
    onPulse: (work: number) => void,
  ): Report {
    const { context, signals } = this;
    const until = Date.now() + milliseconds;
    const meter: Meter = (this.meter = new Meter(allowance, () => {
      signals.offerRows(this.search.best.rowCount);
      onPulse(meter.spent);
      return signals.interrupted || signals.isOvertaken(meter.spent) || Date.now() >= until;
    }));
    if (adopt) this.adopt(adopt, strategy);
    const before = this.search.best;

    if (construct) {
      const searchMeter = meter.portion(construct.allowance);
      const built = constructedArray(context.part, { ...context, meter }, searchMeter, construct.rowsToBeat);
      if (built && built.grid.rowCount < construct.rowsToBeat) this.adopt(toCandidate(built), strategy);
    }
    if (search) this.search.run(meter);

    const grid = this.search.best;
    if (grid.rowCount <= context.bound) signals.reachBound(meter.spent);
    const found = grid === before ? undefined : { grid, origin: this.origin };
    return { lane, rowCount: grid.rowCount, found, work: meter.spent };
  }

  private adopt({ grid, origin }: Candidate, strategy: Strategy): void {
    if (this.search instanceof TunedSearch) this.search.restart(grid, strategy);
    this.origin = origin;
  }
}

export function toCandidate({ name, grid, decided }: FirstArray): Candidate {
  return { grid, origin: { name, rowCount: grid.rowCount }, decided };
}

/** The lanes that live on one thread. */
export class Carrier {
  private readonly lanes: Lane[] = [];

  /** `onPulse` is told the share of these orders' allowance that is spent. */
  run(orders: Order[], onPulse?: (fraction: number) => void): Report[] {
    return orders.map((order, done) => {
      if (order.setup) this.lanes[order.lane] = new Lane(order.setup, order.adopt!);
      return this.lanes[order.lane].run(order, (work) =>
        onPulse?.((done + work / order.allowance) / orders.length),
      );
    });
  }
}
