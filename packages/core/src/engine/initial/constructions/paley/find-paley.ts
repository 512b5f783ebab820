import { log, power } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import type { Random } from '../../../../support/random.js';
import { binomial, isPrimePower } from '../algebra/integers.js';
import { coverLeftovers } from '../leftovers/cover-leftovers.js';
import { rowsToPack } from '../leftovers/forecast-packing.js';
import { planOf, type Shape, tabulate } from '../plan.js';
import { rowsWanted, type SearchContext } from '../search-context.js';
import { WORK } from '../work-costs.js';
import { ColumnChoice } from './column-choice.js';
import { COLUMNS_PER_QUAD, PaleyPool, type Prefix } from './paley-pool.js';

/** Below this strength, and with fewer columns, other constructions do better. */
const LEAST = { strength: 5, columns: 24 };
/** A greedy array has about as many rows as random ones that leave so many sets open for each column and combination. */
const SETS_PER_COLUMN = 4;
/** Only an order that gives at least this share of the rows to beat can be completed in fewer. */
const LEAST_SHARE = 0.55;
/** The share of the work in which orders are judged, and the most sets, of so many columns, that each is judged by. */
const SAMPLING = { share: 0.2, mostSets: 4e6, columns: 128 };
/** The columns are chosen in this share of what is left, from as large a pool as a first choice can have in `first`. */
const CHOOSING_SHARE = { all: 0.6, first: 0.25 };
/** How far a forecast of rows may be too high. */
const MARGIN = 1.05;
/** Choosing columns leaves about this share of the open sets that random ones would have. */
const LEFT_BY_CHOOSING = 0.6;

/**
 * Paley's matrices cover everything at only a few orders, but at all others they miss far fewer combinations than
 * random rows, as any two of their columns are orthogonal, or nearly so. So this takes an order that is too small, picks columns
 * that leave few sets open, and completes the array greedily. It is for two values.
 *
 * Colbourn and Kéri, "Binary covering arrays and existentially closed graphs", Coding and Cryptology, LNCS 5557 (2009).
 */
export function findPaleyColumns(shape: Shape, context: SearchContext): void {
  const { strength, columns } = shape;
  const { meter, random, planner } = context;
  if (strength < LEAST.strength || columns < LEAST.columns) return;
  const workPerQuad = (order: number): number =>
    binomial(columns, strength - 1) * WORK.paley.checkPrefix(order, 1);
  const leastQuads = Math.ceil(columns / COLUMNS_PER_QUAD);
  const greedyRows = power(2, strength) * log(binomial(columns, strength) / (SETS_PER_COLUMN * columns));
  const rowsToBeat = Math.min(rowsWanted(shape, context), greedyRows);
  const choosing = (1 - SAMPLING.share) * CHOOSING_SHARE.all * meter.remaining;
  if (leastQuads * workPerQuad(rowsToBeat / 2) > choosing) return;

  const orders = tabulate(rowsToBeat / 2, (order) => order).filter(
    (order) =>
      order % 2 === 1 && order >= Math.max(columns, (LEAST_SHARE * rowsToBeat) / 2) && isPrimePower(order),
  );
  const sampling = (SAMPLING.share * meter.remaining) / orders.length;
  if (sampling < 2 * WORK.paley.layOut(rowsToBeat / 2, SAMPLING.columns)) return;
  const [best] = orders
    .flatMap((order) =>
      meter.exhausted ? [] : [{ order, rows: forecastRows(order, shape, random, meter.portion(sampling)) }],
    )
    .sort((a, b) => a.rows - b.rows);
  if (!best || best.rows >= MARGIN * rowsWanted(shape, context)) return;

  const quads = Math.floor((CHOOSING_SHARE.first * meter.remaining) / workPerQuad(best.order));
  const pool = new PaleyPool(best.order, Math.max(leastQuads, quads) * COLUMNS_PER_QUAD, random);
  const choice = new ColumnChoice(pool, shape).run(meter.portion(CHOOSING_SHARE.all * meter.remaining));
  if (!choice) return;
  const rows = pool.rowsOn(choice.chosen);
  const sizes = tabulate(columns, () => 2);
  if (coverLeftovers(rows, sizes, choice.openSets, rowsWanted(shape, context), meter))
    planner.addArray(shape, planOf('Paley matrix, completed greedily', rows));
}

/** About the rows that an order will have once it is completed, from the share of random sets that are open. */
function forecastRows(order: number, shape: Shape, random: Random, meter: Meter): number {
  const { strength, columns } = shape;
  const pool = new PaleyPool(order, SAMPLING.columns, random);
  const others = tabulate(pool.width - 1, (index) => index + 1);
  let [sets, open] = [0, 0];
  function* prefixes(): Generator<Prefix> {
    while (sets < Math.min(SAMPLING.mostSets, binomial(columns, strength))) {
      sets += pool.width - (strength - 1);
      yield { columns: random.pickFrom(others, strength - 2), changed: 0 };
    }
  }
  pool.findLacking(0, strength - 2, prefixes(), () => open++, meter);
  const openSets = (LEFT_BY_CHOOSING * binomial(columns, strength) * (open + 1)) / sets;
  // An open set nearly always lacks one combination, and its complement.
  return 2 * (order + 1) + rowsToPack(2 * openSets, shape);
}
