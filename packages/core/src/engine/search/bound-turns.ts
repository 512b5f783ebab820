import { power } from '../../support/exact-math.js';
import { Random } from '../../support/random.js';
import { BoundSearch } from '../bounds/bound-search.js';
import type { PartTask } from '../parts.js';
import type { Grid } from '../problem/grid.js';
import type { Goal } from './goal.js';
import type { LaneReport } from './lane.js';

/**
 * The most of a round's work that the search for a bound earns, if that round found no better array. It is multiplied by
 * the square of how near the bound is to the best array, and by `DECAY` for each turn in a row that did not raise it.
 */
const SHARE = 1 / 3;
const DECAY = 0.85;
/** Before the first turn, and however far off the bound is, it counts as this near. */
const NEARNESS = { first: 0.8, least: 0.25 };
/** A turn starts with a solver and a scan of its own, so it takes at least this work, and that of so many tables. */
const LEAST_TURN = { work: 2e6, tables: 2 };
/** The lanes report so many of their hardest combinations for each row. */
const HARDEST_PER_ROW = 20;
/** Without rules, the bound from the sizes is already the largest clique, which leaves only the last rows to the exact step. */
const MOST_GAP_WITHOUT_RULES = 2;

/** Gives the search for a lower bound its turns between rounds. It runs on this thread, so it is the same for any workers. */
export class BoundTurns {
  /** An array that meets the bound, if the search for that has come upon one. */
  optimum?: Grid;
  private search?: BoundSearch;
  private vainTurns = 0;
  private earned = 0;
  private isSettled = false;

  constructor(
    private readonly task: PartTask,
    private readonly goal: Goal,
    private readonly tableWork: number,
    private readonly deadline: number,
  ) {}

  get lowerBound(): number {
    return this.search ? this.goal.given.rows.length + this.search.bound : this.goal.lowerBound;
  }

  /** Zero if there is no hope of a bound that would end the search. */
  hardestWanted({ rowCount }: Grid): number {
    const { part, lowerBound } = this.goal;
    const isHopeful = part.rules.length > 0 || rowCount - lowerBound <= MOST_GAP_WITHOUT_RULES;
    return isHopeful && !this.isSettled && this.task.settings.method === 'tuned'
      ? HARDEST_PER_ROW * rowCount
      : 0;
  }

  /** Takes a turn if one is due, and gives the work that it did. */
  afterRound(best: Grid, reports: LaneReport[], roundWork: number): number {
    if (this.hardestWanted(best) === 0) return 0;
    const nearness = this.search ? Math.max(NEARNESS.least, this.lowerBound / best.rowCount) : NEARNESS.first;
    this.earned += SHARE * power(nearness, 2) * power(DECAY, this.vainTurns) * roundWork;
    if (this.earned < Math.max(LEAST_TURN.work, LEAST_TURN.tables * this.tableWork)) return 0;
    const { task, goal, lowerBound } = this;
    const meter = task.monitor.meterUntil(this.deadline);
    const [{ hardest }] = reports.toSorted((a, b) => b.hardest.length - a.hardest.length);
    const { rows, rest } = goal.given;
    const random = new Random(task.seed, 'bound');
    this.search ??= new BoundSearch(
      { ...goal, needed: rest },
      rows,
      lowerBound - rows.length,
      random,
      task.settings.maxMemory,
    );
    const optimum = this.search.run(best, hardest, this.earned, meter);
    if (goal.part.required.length === 0) this.optimum = optimum;
    this.isSettled = optimum !== undefined;
    this.earned -= meter.spent;
    this.vainTurns = this.lowerBound > lowerBound ? 0 : this.vainTurns + 1;
    return meter.spent;
  }
}
