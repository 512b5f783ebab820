import type { LanePool } from '../../threads/lane-pool.js';
import type { Strategy } from '../mpo/tuned/missing-combinations-reducer.js';
import { tablesThatFit } from '../size-limits.js';
import type { SearchSettings } from '../task.js';
import { type Budget, countingWork, WORK_PER_MILLISECOND } from './budget.js';
import type { Candidate, LaneSetup, Order, Report } from './lane.js';
import type { Signals } from './signals.js';

/** The first lane starts alone with this much work. Many models are solved by then, and the threads get ready. */
const OPENING_WORK = 3e7;
/** With less work than this for a lane, another thread would take longer to start than it saves. */
const LEAST_WORK_FOR_THREADS = 2.5e8;
/** The share of the budget in which the second lane may look for a construction. */
const CONSTRUCTION_SHARE = 0.45;
const ROUNDS = 24;
/** After so many rounds without a smaller array, a lane tries the strategy that the first lane is not using. */
const PATIENCE = 3;
/** A round lasts at least this many times the work of counting an adopted array. */
const COUNTINGS_PER_ROUND = 6;

export interface Race extends Pick<LaneSetup, 'part' | 'needed' | 'bound'> {
  /** Lane by lane; the last serves all further lanes. */
  starts: Candidate[];
  /** May a lane look for a better construction? */
  construct: boolean;
  budget: Budget;
  settings: SearchSettings;
  seed: string;
  pool: LanePool;
  signals: Signals;
  onProgress: (fraction: number, rowCount: number) => void;
}

interface LaneState {
  started: boolean;
  rowCount: number;
  /** Rows removed in its last round. */
  gained: number;
  strategy: Strategy;
}

/**
 * Runs a fixed number of lanes in rounds of counted work, and shares the best array between rounds.
 * So the result depends on the seed and the effort, and not on the number of threads.
 */
export class Rounds {
  best: Candidate;
  /** Done in all lanes. */
  work = 0;
  private readonly lanes: LaneState[];
  private readonly searchers: number;
  private readonly began = Date.now();
  /** Of one lane's budget. */
  private spent = 0;
  private bestStrategy: Strategy = 'weighting';
  private idleRounds = 0;

  constructor(private readonly race: Race) {
    const { part, starts, budget, settings } = race;
    this.best = starts.reduce((best, start) => (start.grid.rowCount < best.grid.rowCount ? start : best));
    const { rowCount } = this.best.grid;
    const worthCounting = 2 * countingWork(part, rowCount) < budget.work;
    this.searchers = worthCounting ? Math.min(budget.lanes, tablesThatFit(part, rowCount, settings)) : 0;
    this.lanes = Array.from({ length: budget.lanes }, (_, lane) => ({
      started: false,
      rowCount,
      gained: 0,
      strategy: lane % 2 === 0 ? 'weighting' : 'annealing',
    }));
  }

  async run(): Promise<void> {
    const { budget, settings, pool, part } = this.race;
    const construct = this.race.construct && this.lanes.length > 1;
    const busyLanes = Math.max(this.searchers, construct ? 2 : 0);
    if (this.isOver || busyLanes === 0) return;
    if (budget.work >= LEAST_WORK_FOR_THREADS) await pool.grow(Math.min(settings.workers, busyLanes));
    if (settings.method === 'paper') return this.play(this.searchers, Infinity);

    const counting = countingWork(part, this.best.grid.rowCount);
    if (this.searchers > 0 && counting < OPENING_WORK)
      await this.play(1, Math.min(OPENING_WORK, budget.work / 8));
    if (construct)
      await this.play(busyLanes, this.searchers > 0 ? CONSTRUCTION_SHARE * budget.work : Infinity, true);
    const roundWork = Math.max(budget.work / ROUNDS, COUNTINGS_PER_ROUND * counting);
    while (this.searchers > 0 && !this.isOver) await this.play(this.searchers, roundWork);
  }

  private get left(): number {
    const { work, deadline } = this.race.budget;
    return deadline < Infinity ? (deadline - Date.now()) * WORK_PER_MILLISECOND : work - this.spent;
  }

  private get isOver(): boolean {
    return this.best.grid.rowCount <= this.race.bound || this.left < 1 || this.race.signals.interrupted;
  }

  private async play(laneCount: number, mostWork: number, construct = false): Promise<void> {
    if (this.isOver) return;
    const { budget, pool, signals, onProgress } = this.race;
    const timed = budget.deadline < Infinity;
    const work = Math.min(mostWork, this.left);
    // Under a time limit, lanes that share a thread share its time.
    const each = timed ? work / Math.ceil(laneCount / pool.threadCount) : work;
    const orders = this.lanes.slice(0, laneCount).map((state, lane): Order => ({
      lane,
      setup: state.started ? undefined : this.setupOf(lane),
      ...this.courseOf(lane),
      construct:
        construct && (lane === 1 || lane >= this.searchers)
          ? { allowance: each, rowsToBeat: this.best.grid.rowCount }
          : undefined,
      search: lane < this.searchers,
      allowance: timed ? Infinity : each,
      milliseconds: timed ? each / WORK_PER_MILLISECOND : Infinity,
    }));

    signals.beginRound(this.best.grid.rowCount);
    const reports = await pool.run(orders, (share) => {
      const done = timed ? (Date.now() - this.began) * WORK_PER_MILLISECOND : this.spent + share * work;
      onProgress(done / budget.work, signals.fewestRows);
    });
    this.spent += work;
    this.record(reports, orders);
  }

  private setupOf(lane: number): LaneSetup {
    const { part, needed, bound, seed, settings, signals } = this.race;
    return { part, needed, bound, seed: `${seed}/${lane}`, method: settings.method, signals: signals.buffer };
  }

  /**
   * A lane goes on with its own array for as long as it gains rows faster than it lags behind.
   * Otherwise it takes over the best array, and the strategy that found it.
   */
  private courseOf(lane: number): Pick<Order, 'adopt' | 'strategy'> {
    const { starts } = this.race;
    const { started, rowCount, gained, strategy } = this.lanes[lane];
    const alone = this.searchers <= 1;
    if (!started) return { adopt: alone ? this.best : starts[Math.min(lane, starts.length - 1)], strategy };
    if (rowCount - this.best.grid.rowCount > (alone ? 0 : gained)) {
      return { adopt: this.best, strategy: this.bestStrategy };
    }
    const isStale = this.idleRounds >= PATIENCE && lane % 2 === 1 && strategy === this.lanes[0].strategy;
    return isStale
      ? { adopt: this.best, strategy: strategy === 'weighting' ? 'annealing' : 'weighting' }
      : { strategy };
  }

  private record(reports: Report[], orders: Order[]): void {
    for (const { lane, rowCount, work } of reports) {
      const { adopt, strategy } = orders[lane];
      const before = adopt?.grid.rowCount ?? this.lanes[lane].rowCount;
      this.lanes[lane] = { started: true, rowCount, gained: before - rowCount, strategy };
      this.work += work;
    }
    // Among lanes that reach the bound, only the one with the least work is sure to have been left to finish.
    const [winner] = reports.toSorted(
      (a, b) => a.rowCount - b.rowCount || (a.rowCount <= this.race.bound ? a.work - b.work : 0),
    );
    this.idleRounds++;
    if (!winner.found || winner.rowCount >= this.best.grid.rowCount) return;
    this.best = winner.found;
    this.bestStrategy = orders[winner.lane].strategy;
    this.idleRounds = 0;
  }
}
