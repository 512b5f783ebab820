import { power } from '../../support/exact-math.js';
import { combinationsPerRow } from '../coverage/combination-index.js';
import { blocksOf, countColumnSets, countCombinations, largestProduct } from '../problem/blocks.js';
import { type Part, sizesIn } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import type { Progress, Effort, SearchSettings } from '../task.js';
import { WORK } from '../work-costs.js';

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

export const WORK_PER_MILLISECOND = 1e6;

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
    mostOrdering: 1e9,
  },
  balanced: {
    lanes: 2,
    perCombination: 1.5e6,
    most: 1.3e9,
    patience: { perCombination: 1e5, least: 5e7, most: 5e8 },
    countings: 12,
    ceiling: 1.2e10,
    mostOrdering: 5e9,
  },
  thorough: {
    lanes: 4,
    perCombination: 1e7,
    most: 1.5e10,
    patience: { perCombination: 1e7, least: 2e9, most: 1e10 },
    countings: 60,
    ceiling: 1e11,
    mostOrdering: 5e9,
  },
};

/**
 * Patience for each combination and row, times the cube of the number of parameters. It was fitted so that a dozen
 * parameters of three values get the least, and `3^20` enough to reach its best known size.
 */
const PATIENCE = 2;

/** Under a time limit, at most this share of the time is held back for ordering and verifying. */
const MOST_RESERVED = 1 / 4;

/** Gives each part its share of the effort or of the time, by its number of combinations. */
export class EffortPlanner {
  private readonly total: number;
  private left: number;
  private finishedRows = 0;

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

  /** The allotment of the part whose turn it is, if its array has about so many rows. */
  allotmentFor(part: Part, rowCount: number): Allotment {
    const { effort, deadline, workers } = this.settings;
    if (deadline !== undefined) {
      const reserve =
        (verifyingWork(this.problem, rowCount) + this.orderingWork(part, rowCount)) / WORK_PER_MILLISECOND;
      const spare = deadline - Date.now();
      const milliseconds =
        Math.max(0, spare - Math.min(reserve, MOST_RESERVED * spare)) *
        (combinationsIn(part) / (this.left || 1));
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

/** About the work of `checkCoverage`. A quad is the 128 bits that the verifier merges at a time. */
export function verifyingWork(problem: Problem, rowCount: number): number {
  const rowWork = WORK.coverage.checkCell * rowCount * (problem.sizes.length + problem.rules.length);
  return blocksOf(problem).reduce((sum, { columns, strength }) => {
    const sizes = columns.map((column) => problem.sizes[column]);
    const quads = sizes.reduce((bits, size) => bits + size, 0) / 128 / strength + 1;
    const each = WORK.coverage.mergeRows(rowCount, largestProduct(sizes, strength - 1));
    return sum + each * quads * countColumnSets(columns.length - 1, strength - 1);
  }, rowWork);
}
