import { power } from '../../../../support/exact-math.js';
import type { IndexRow } from '../../../problem/problem.js';
import { digitsOf } from '../algebra/integers.js';
import { type Plan, type Shape, tabulate } from '../plan.js';

/** x³ + 2x² + x − 1, the factor of x⁷ − 1 modulo 4 that reduces to x³ + x + 1. Lowest term first. */
const GENERATOR = [3, 1, 2, 1];

/**
 * Two values at strength t in 2^(t+1) rows for t + 9 columns. The 256 words of the Nordstrom–Robinson code cover
 * 16 columns at strength 7, and those that begin with 0 cover the other columns at one strength less.
 *
 * Nordstrom and Robinson, "An optimum nonlinear code", Information and Control 11 (1967), built over the integers
 * modulo 4 as by Hammons, Kumar, Calderbank, Sloane and Solé, IEEE Transactions on Information Theory 40 (1994).
 */
export function nordstromRobinson({ strength, columns, values }: Shape): Plan | undefined {
  const dropped = 7 - strength;
  if (values !== 2 || strength < 4 || dropped + columns > 16) return undefined;
  return {
    name: 'Nordstrom–Robinson code',
    rows: power(2, strength + 1),
    build: () =>
      tabulate(256, codeword)
        .filter((word) => !word.slice(0, dropped).includes(1))
        .map((word) => word.slice(dropped, dropped + columns)),
  };
}

/** A multiple of the generator and a check digit, each digit written as two bits of a Gray code. */
function codeword(message: number): IndexRow {
  const digits = new Array<number>(8).fill(0);
  digitsOf(message, 4, 4).forEach((digit, shift) =>
    GENERATOR.forEach((term, power) => {
      digits[shift + power] += digit * term;
      digits[7] += 3 * digit * term;
    }),
  );
  return digits.flatMap((digit) => [(digit >> 1) & 1, (digit ^ (digit >> 1)) & 1]);
}
