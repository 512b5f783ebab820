import { setBit, wordsFor } from '../../../support/bits.js';
import { power } from '../../../support/exact-math.js';
import type { Meter } from '../../../support/meter.js';
import type { IndexRow } from '../../problem/problem.js';
import { GaloisField } from './algebra/galois-field.js';
import { binomial, smallestPrimeFactor } from './algebra/integers.js';
import { constantRows, narrowed, planOf, type Shape, tabulate } from './plan.js';
import { rowsWanted, type SearchContext } from './search-context.js';
import { WORK } from './work-costs.js';

/**
 * Looks for a prime p whose cyclotomic matrix covers: the entry at (i, j) is the discrete logarithm of i + j, modulo
 * the number of values. For two values that is Paley's matrix. Each prime is tried with every shift of its values, with
 * one shift, and as it is; with a column of zeros if one more is needed, and with the constant rows that it lacks.
 *
 * Colbourn, "Covering arrays from cyclotomy", Designs, Codes and Cryptography 55 (2010).
 */
export function findCyclotomy(shape: Shape, context: SearchContext): void {
  const { strength, columns, values } = shape;
  const { meter, planner } = context;
  const fewestSets = Math.min(binomial(columns - 1, strength - 1), setsBySymmetry(columns, shape));
  if (WORK.cyclotomy.expectedCheck(fewestSets, shape) > meter.remaining) return;
  for (const shifts of new Set([values, 2, 1])) {
    const least = Math.max(columns - 1, Math.ceil((power(values, strength) - values) / shifts), 3);
    for (let prime = least; prime * shifts < rowsWanted(shape, context); prime++) {
      if (!meter.spend(WORK.cyclotomy.testPrime)) break;
      if (prime % values !== 1 || smallestPrimeFactor(prime) !== prime) continue;
      const classes = new GaloisField(prime).logarithms.map((logarithm) => logarithm % values);
      const isWhole = prime >= columns && setsBySymmetry(prime, shape) < binomial(columns - 1, strength - 1);
      const checked = { ...shape, columns: isWhole ? prime : columns };
      const lastSecond = isWhole
        ? Math.max(...tabulate(values, (value) => classes.indexOf(value, 1)))
        : Infinity;
      // Zero has no logarithm, so it is tried in each class that the shifts do not make like another.
      for (const zeroClass of shifts === 2 ? tabulate(values, (value) => value) : [0, 1]) {
        if (!meter.spend(WORK.cyclotomy.buildMatrix(prime, shifts, checked.columns))) return;
        classes[0] = zeroClass;
        const rows = cyclotomicRows(classes, shifts, checked);
        const lacking = constantsLacking(rows, checked, lastSecond, meter);
        if (lacking === undefined || rows.length + lacking.size >= rowsWanted(shape, context)) continue;
        rows.push(...constantRows(checked.columns, values).filter(([value]) => lacking.has(value)));
        planner.addArray(shape, narrowed(planOf(values === 2 ? 'Paley matrix' : 'cyclotomy', rows), columns));
      }
    }
  }
}

/**
 * Multiplying rows and columns by a number of class 0 leaves the whole matrix as it is. So it is enough to check the sets
 * that hold column 0 and one column of each class, which takes about twice as many second columns as there are classes.
 */
function setsBySymmetry(prime: number, { strength, values }: Shape): number {
  return 2 * values * binomial(prime - 2, strength - 2);
}

function cyclotomicRows(classes: Int32Array, shifts: number, { columns, values }: Shape): IndexRow[] {
  const prime = classes.length;
  return tabulate(prime * shifts, (row) => {
    const shift = Math.floor(row / prime);
    const classAt = (column: number): number => (column < prime ? classes[(column + row) % prime] : 0);
    return tabulate(columns, (column) => (shift + classAt(column)) % values);
  });
}

/**
 * The values whose constant combination is missing somewhere, or undefined if another kind is or the meter runs out.
 * Each set of columns is a translate of one that holds column 0, so only those are looked at, and of those only the
 * ones whose second column is at most `lastSecond`.
 */
function constantsLacking(
  rows: IndexRow[],
  shape: Shape,
  lastSecond: number,
  meter: Meter,
): Set<number> | undefined {
  const { strength, columns, values } = shape;
  const words = wordsFor(rows.length);
  const holders = tabulate(columns, () => new Int32Array(values * words));
  rows.forEach((row, index) =>
    row.forEach((value, column) => setBit(holders[column], value * words * 32 + index)),
  );
  const matching = tabulate(strength - 1, () => new Int32Array(words));
  const lacking = new Set<number>();

  /** `constant` is the one value of all the cells so far, or −1. */
  const covers = (depth: number, column: number, value: number, constant: number): boolean => {
    const here = matching[depth];
    for (let word = 0; word < words; word++) {
      here[word] = holders[column][value * words + word] & (depth > 0 ? matching[depth - 1][word] : -1);
    }
    if (!meter.spend(WORK.cyclotomy.checkPrefix(words, columns - column, values))) return false;
    const last = Math.min(columns - (strength - 1 - depth), depth === 0 ? lastSecond : Infinity);
    for (let next = column + 1; next <= last; next++) {
      for (let nextValue = 0; nextValue < values; nextValue++) {
        const stillConstant = nextValue === constant ? constant : -1;
        if (depth + 2 < strength) {
          if (!covers(depth + 1, next, nextValue, stillConstant)) return false;
        } else if (!meets(here, holders[next], nextValue * words)) {
          if (stillConstant < 0) return false;
          lacking.add(constant);
        }
      }
    }
    return true;
  };
  for (let value = 0; value < values; value++) if (!covers(0, 0, value, value)) return undefined;
  return lacking;
}

function meets(rows: Int32Array, others: Int32Array, start: number): boolean {
  for (let word = 0; word < rows.length; word++) if ((rows[word] & others[start + word]) !== 0) return true;
  return false;
}
