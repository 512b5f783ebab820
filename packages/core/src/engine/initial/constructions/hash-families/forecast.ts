import { exp, log, power } from '../../../../support/exact-math.js';
import { binomial } from '../algebra/integers.js';
import { countPoints } from '../algebra/projective-space.js';
import { PACKED_LIST } from '../leftovers/cover-leftovers.js';
import { rowsToPack } from '../leftovers/forecast-packing.js';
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

/** The work of finding a new family's open sets. */
export function workToBegin(outline: Outline): number {
  return workPerPass(outline) / outline.layers / (outline.strength - 1);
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
  const leftAfter = (rows: number): number =>
    power(values, strength) * lacking * exp(-rows / power(values, strength));
  const left = leftAfter(EXPONENT.freeCells * freeRows);
  // A few open sets need about as many rows as one of them lacks. With many, each free cell takes in one more combination.
  const rows = Math.max(
    left * power(1 + (openSets * strength) / columns, EXPONENT.openSets * (1 - lacking)),
    rowsToPack(openSets * leftAfter(freeRows) - stacked * columns * (1 - values / order), outline),
  );
  const fusedRows = values < order ? stacked : 0;
  const packing = WORK.leftovers.expectedPacking(
    Math.min(left * openSets, 2 * PACKED_LIST.least),
    strength,
    rows,
    fusedRows,
  );
  return { rows, work: WORK.hashFamilies.expectedBuildAndScan(outline, stacked + rows, openSets) + packing };
}
