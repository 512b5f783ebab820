import { binomial } from '../algebra/integers.js';
import { countPoints } from '../algebra/projective-space.js';
import type { Shape } from '../plan.js';
import { WORK } from '../work-costs.js';

/** The outline of a family for a shape. */
export interface Form extends Shape {
  /** Of the field. */
  order: number;
  layers: number;
  /** How many first coordinates the layers agree on. */
  shared: number;
}

export function stackedRows({ strength, order, layers, shared }: Form): number {
  return layers * order ** strength - (layers - 1) * order ** shared;
}

/**
 * The sets that a random family leaves open, over the information in its entries.
 * Search closes them all below about 0.2, and leaves few enough to complete greedily below about 2.
 */
export function difficultyOf({ strength, columns, order, layers }: Form): number {
  const points = countPoints(order, strength);
  let independent = 1;
  for (let spanned = 1; spanned < strength; spanned++)
    independent *= 1 - countPoints(order, spanned) / points;
  return (binomial(columns, strength) * (1 - independent) ** layers) / (layers * columns * Math.log(points));
}

/** The work of changing every entry once. */
export function sweepWork(form: Pick<Form, 'strength' | 'columns' | 'layers'>): number {
  return 2 * form.layers * form.columns * WORK.families.review(form.columns, form.strength);
}

/**
 * Roughly how many rows, and how much work, it takes to cover what so many open sets lack. The exponents correct a
 * random model towards what `coverLeftovers` achieves.
 */
export function completionOf(form: Form, openSets: number): { rows: number; work: number } {
  const { strength, columns, values, order, layers } = form;
  if (openSets === 0) return { rows: 0, work: 0 };
  const stacked = stackedRows(form);
  // In each layer an open set holds the tuples of one hyperplane. Free cells then cover much as random rows would.
  const lacking = (1 - 1 / order) ** layers;
  const freeRows = stacked * (1 - (values / order) ** strength);
  const left = values ** strength * lacking * Math.exp((-0.85 * freeRows) / values ** strength);
  const rows = left * (1 + (openSets * strength) / columns) ** (0.65 * (1 - lacking));
  const packing = (left * openSets * (rows * (14 + 18 * strength) + (values < order ? 5 * stacked : 0))) / 2;
  return { rows, work: stacked * (30 * columns + 10 * strength * openSets) + packing };
}
