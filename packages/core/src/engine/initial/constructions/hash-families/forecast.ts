import { exp, log, power } from '../../../../support/exact-math.js';
import { binomial } from '../algebra/integers.js';
import { countPoints } from '../algebra/projective-space.js';
import type { Shape } from '../plan.js';
import { WORK } from '../work-costs.js';

/** Fitted: how well free cells cover beside random rows, and how fast the new rows grow with the open sets. */
const EXPONENT = { freeCells: 0.85, openSets: 0.65 };

/** The dimensions of a family for a shape, without its entries. */
export interface Outline extends Shape {
  /** Of the field. */
  order: number;
  layers: number;
  /** How many first coordinates the layers agree on. */
  shared: number;
}

export function stackedRows({ strength, order, layers, shared }: Outline): number {
  return layers * power(order, strength) - (layers - 1) * power(order, shared);
}

/**
 * How hard a family is to find: the sets that a random one leaves open, divided by the information in its entries.
 * Search closes them all below about 0.2, and leaves few enough to complete greedily below about 2.
 */
export function difficultyOf({ strength, columns, order, layers }: Outline): number {
  const points = countPoints(order, strength);
  let independent = 1;
  for (let spanned = 1; spanned < strength; spanned++)
    independent *= 1 - countPoints(order, spanned) / points;
  return (binomial(columns, strength) * power(1 - independent, layers)) / (layers * columns * log(points));
}

/** The work of changing every entry once. */
export function workPerPass({ layers, columns, strength }: Outline): number {
  return WORK.hashFamilies.expectedChangeOfEveryEntry(layers, columns, strength);
}

/** Roughly how many rows, and how much work, it takes to cover what so many open sets lack. */
export function forecastCompletion(outline: Outline, openSets: number): { rows: number; work: number } {
  const { strength, columns, values, order, layers } = outline;
  if (openSets === 0) return { rows: 0, work: 0 };
  const stacked = stackedRows(outline);
  // In each layer an open set holds the tuples of one hyperplane. Free cells then cover much as random rows would.
  const lacking = power(1 - 1 / order, layers);
  const freeRows = stacked * (1 - power(values / order, strength));
  const left =
    power(values, strength) * lacking * exp((-EXPONENT.freeCells * freeRows) / power(values, strength));
  const rows = left * power(1 + (openSets * strength) / columns, EXPONENT.openSets * (1 - lacking));
  const fusedRows = values < order ? stacked : 0;
  const packing = WORK.hashFamilies.expectedPacking(left * openSets, strength, rows, fusedRows);
  return { rows, work: WORK.hashFamilies.expectedBuildAndScan(outline, stacked, openSets) + packing };
}
