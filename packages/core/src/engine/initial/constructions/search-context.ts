import type { Meter } from '../../../support/meter.js';
import type { Random } from '../../../support/random.js';
import type { Shape } from './plan.js';
import type { Planner } from './planner.js';

/** What every search is given. It hands what it finds to the planner. */
export interface SearchContext {
  planner: Planner;
  random: Random;
  meter: Meter;
  /** An array with this many rows is of no use, even if the planner has none smaller. */
  rowsToBeat: number;
}

/** An array for this shape is of use if it has fewer rows than this. */
export function rowsWanted(shape: Shape, { planner, rowsToBeat }: SearchContext): number {
  return Math.min(rowsToBeat, planner.best(shape).rows);
}

/** The same search, with a part of the work that is left. */
export function share(context: SearchContext, part: number): SearchContext {
  return { ...context, meter: context.meter.portion(part * context.meter.remaining) };
}
