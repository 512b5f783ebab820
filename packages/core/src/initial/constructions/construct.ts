import { FREE } from '../../problem/problem.js';
import type { Start } from '../../problem/start.js';
import type { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import { Planner } from './planner.js';
import { withoutIdleRows } from './recursive/fusion.js';

/** No array with more cells is built. */
const MAX_CELLS = 3e7;

export interface ConstructionRequest {
  /** The number of values in each column. */
  sizes: number[];
  /** From 2 to 6, and no more than the number of columns. */
  strength: number;
  random: Random;
  meter: Meter;
  /** Only an array with fewer rows is of use. */
  rowsToBeat?: number;
}

/** The smallest complete covering array that algebra gives within the meter's allowance. It may hold free cells. */
export function construct({
  sizes,
  strength,
  rowsToBeat = Infinity,
}: ConstructionRequest): Start | undefined {
  const plan = new Planner().best({ strength, columns: sizes.length, values: Math.max(...sizes) });
  if (plan.rows >= Math.min(rowsToBeat, MAX_CELLS / sizes.length)) return undefined;
  const rows = plan.build().map((row) => row.map((value, column) => (value < sizes[column] ? value : FREE)));
  return { name: plan.name, rows: withoutIdleRows(rows, strength) };
}
