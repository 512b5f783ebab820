import { power } from '../../support/exact-math.js';
import { combinationsPerRow } from '../coverage/combination-index.js';
import { rowCheckingWork, tallyingWork, walkingWork } from '../coverage/walk-work.js';
import { countCombinations } from '../problem/blocks.js';
import { type Part, sizesIn } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import type { Progress, Effort, SearchSettings } from '../task.js';
import { WORK, WORK_PER_MILLISECOND } from '../work-costs.js';

/** What one part's search may spend. Work is in the units of `Meter`. */
export interface Allotment {
  lanes: number;
  /** For each lane. With a deadline it is only an estimate. */
  work: number;
  /** The search ends once it has gone this long without a gain, or longer if that gain was long in coming. */
  patience: number;
  /** On the scale of `Date.now()`; infinite without a time limit. */
  deadline: number;
}

/** How far past a time limit the rows may still be ordered. */
const GRACE_MILLISECONDS = 100;

interface EffortLevel {
  lanes: number;
  /** Small models need little: a lane gets this much for each combination, up to `most`. */
  perCombination: number;
  most: number;
  /**
   * The work without a gain that ends a search. It goes by the model's size, from `least` to `most`, but a tiny model gets
   * only `perCombination`. For `balanced`, half of that began to cost rows on random models of 4 to 13 parameters.
   */
  patience: { perCombination: number; least: number; most: number };
  /** A very large model still gets this many times the work of counting its array. */
  countings: number;
  /** But never more than this. */
  ceiling: number;
  /** Without a table, a search gets at least this many times the work of its redundancy detector. */
  detections: number;
  /** Beyond this much work, a suite is left in the order in which it was found. */
  mostOrdering: number;
}

/**
 * Set on the pairwise and three-way benchmarks of docs/benchmarks.md. `balanced` ends about where the real models among
 * them stop gaining rows, and the table of efforts in docs/how-it-works.md gives the times that result.
 */
const EFFORTS: Record<Effort, EffortLevel> = {
  fast: {
    lanes: 1,
    perCombination: 5e4,
    most: 1.5e7,
    patience: { perCombination: 5e4, least: 1.5e7, most: 1.5e7 },
    countings: 0,
    ceiling: 1.5e7,
    detections: 0,
    mostOrdering: 1e9,
  },
  balanced: {
    lanes: 2,
    perCombination: 1.5e6,
    most: 1.3e9,
    patience: { perCombination: 1e5, least: 5e7, most: 5e8 },
    countings: 12,
    ceiling: 1.2e10,
    detections: 1,
    mostOrdering: 5e9,
  },
  thorough: {
    lanes: 4,
    perCombination: 1e7,
    most: 1.5e10,
    patience: { perCombination: 1e7, least: 2e9, most: 1e10 },
    countings: 60,
    ceiling: 1e11,
    detections: 5,
    mostOrdering: 5e9,
  },
};

/**
 * Patience for each combination and row, times the cube of the number of parameters. It was fitted so that a dozen
 * parameters of three values get the least, and `3^20` enough to reach its best known size.
 */
const PATIENCE = 2;

/** Under a time limit, at most this share of the time is held back for ordering, which a suite can do without. */
const MOST_FOR_ORDERING = 1 / 4;
/** On large feature models, the verifier's solver takes up to about this share of the time of the first array. */
const PROVING_SHARE = 0.6;
/** The time to verify is held back with this margin. */
const VERIFYING_MARGIN = 1.15;

/** The work that one thread walks in a millisecond, on a machine where other steps take their nominal time. */
const REFERENCE_PACE = 2e6;

/** Gives each part its share of the effort or of the time, by its number of combinations. */
export class EffortPlanner {
  private readonly total: number;
  private left: number;
  private finishedRows = 0;
  private provingMilliseconds = 0;

  constructor(
    private readonly problem: Problem,
    parts: Part[],
    private readonly settings: SearchSettings,
  ) {
    this.left = this.total = parts.reduce((sum, part) => sum + combinationsIn(part), 0) || 1;
  }

  /** How far the whole search has come, given how far this part's has. */
  progressOf(part: Part, fraction: number, rowCount: number): Progress {
    const done = this.total - this.left + fraction * combinationsIn(part);
    return { phase: 'optimize', fraction: done / this.total, rows: this.finishedRows + rowCount };
  }

  /** Under rules, the verifier will prove again much that a first array had to, and only the clock can tell how dear that is. */
  noteFirstArray(part: Part, milliseconds: number): void {
    if (part.rules.length > 0) this.provingMilliseconds += PROVING_SHARE * milliseconds;
  }

  /** The allotment of the part whose turn it is, if its array has about so many rows. */
  allotmentFor(part: Part, rowCount: number): Allotment {
    const { effort, deadline, workers } = this.settings;
    if (deadline !== undefined) {
      const spare = deadline - Date.now();
      const ordering = this.orderingWork(part, rowCount) / WORK_PER_MILLISECOND;
      const verifying = VERIFYING_MARGIN * this.millisecondsToVerify(this.finishedRows + rowCount);
      const held = verifying + Math.min(ordering, MOST_FOR_ORDERING * spare);
      const milliseconds = Math.max(0, spare - held) * (combinationsIn(part) / (this.left || 1));
      return {
        lanes: Math.max(2, workers),
        work: milliseconds * WORK_PER_MILLISECOND,
        patience: Infinity,
        deadline: Date.now() + milliseconds,
      };
    }
    const level = EFFORTS[effort];
    const share = combinationsIn(part) / this.total;
    const work = Math.min(level.most, level.perCombination * this.total) * share;
    const { perCombination, least, most } = level.patience;
    const bySize = PATIENCE * this.total * rowCount * power(part.sizes.length, 3);
    return {
      lanes: level.lanes,
      work: Math.max(work, Math.min(level.countings * countingWork(part, rowCount), level.ceiling)),
      patience: Math.max(Math.min(least, perCombination * this.total), Math.min(most, bySize)) * share,
      deadline: Infinity,
    };
  }

  /** The same for a part without a table. With a deadline, its work is what this machine can do by then. */
  allotmentWithoutTable(part: Part, rowCount: number): Allotment {
    const { effort, deadline } = this.settings;
    const allotment = this.allotmentFor(part, rowCount);
    const least = EFFORTS[effort].detections * walkingWork(part, rowCount, WORK.coverage.findSole);
    const work = deadline === undefined ? Math.max(allotment.work, least) : allotment.work / this.slowness;
    return { ...allotment, work };
  }

  /** About how long so much work takes on one thread. */
  millisecondsFor(work: number): number {
    return (this.slowness * work) / WORK_PER_MILLISECOND;
  }

  /** About how long a walk takes on all threads, or 0 where that was too short to be measured. */
  millisecondsToWalk(work: number): number {
    return work / (this.settings.pace?.together ?? Infinity);
  }

  /** About how long it takes to verify so many rows, and to hand them over. */
  millisecondsToVerify(rowCount: number): number {
    const { problem, settings } = this;
    const walking = tallyingWork(problem, rowCount) / (settings.pace?.together ?? WORK_PER_MILLISECOND);
    const handingOver = WORK.coverage.handOverCell * rowCount * problem.sizes.length;
    const byRow = this.millisecondsFor(rowCheckingWork(problem, rowCount) + handingOver);
    return walking + byRow + this.provingMilliseconds;
  }

  private get slowness(): number {
    return Math.max(1, REFERENCE_PACE / (this.settings.pace?.alone ?? Infinity));
  }

  /** Is there room to put the part's rows in their best order? An interruption is a time limit that is up. */
  canOrder(part: Part, rowCount: number, interrupted: boolean): boolean {
    const work = this.orderingWork(part, rowCount);
    const deadline = interrupted ? Date.now() : (this.settings.deadline ?? Infinity);
    return work > 0 && Date.now() + work / WORK_PER_MILLISECOND < deadline + GRACE_MILLISECONDS;
  }

  /** About the work of `greedyOrder`, or 0 if that is not worth it. */
  private orderingWork(part: Part, rowCount: number): number {
    const { effort, deadline } = this.settings;
    const inRows = rowCount * combinationsPerRow(part.blocks);
    const work = WORK.coverage.orderRows(combinationsIn(part), inRows, rowCount);
    return work > EFFORTS[deadline === undefined ? effort : 'balanced'].mostOrdering ? 0 : work;
  }

  finish(part: Part, rowCount: number): void {
    this.finishedRows += rowCount;
    this.left -= combinationsIn(part);
  }
}

/** The settings for a step that may take this share of the time that is left, if there is a limit. */
export function withTimeShare(settings: SearchSettings, share: number): SearchSettings {
  const { deadline } = settings;
  return deadline === undefined
    ? settings
    : { ...settings, deadline: Date.now() + share * (deadline - Date.now()) };
}

/** Possible or not. */
export function combinationsIn(part: Part): number {
  return part.blocks.reduce((sum, block) => sum + countCombinations(sizesIn(part, block), block.strength), 0);
}

/** About the work of filling a table for so many rows, and also of building them with IPOG. */
export function countingWork(part: Part, rowCount: number): number {
  return WORK.table.count * rowCount * combinationsPerRow(part.blocks);
}
