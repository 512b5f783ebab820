/*
 * `**`, `Math.exp` and their kin may round differently from one Node version or processor to the next, and one bit can
 * turn a search. These use only the four operations, which IEEE 754 defines to the bit, so the rows are the same
 * everywhere. They agree with the built-in functions to about 14 digits.
 */

/** Enough terms of each series below for its next one to fall under the last bit. */
const TERMS = 14;
/** e^x is 0 or infinite beyond this. */
const LARGEST_EXPONENT = 746;

export function power(base: number, exponent: number): number {
  if (exponent < 0) return 1 / power(base, -exponent);
  if (!Number.isInteger(exponent)) return exp(exponent * log(base));
  let result = 1;
  for (let square = base, left = exponent; left > 0; left = Math.floor(left / 2), square *= square) {
    if (left % 2 === 1) result *= square;
  }
  return result;
}

export function exp(x: number): number {
  if (Math.abs(x) > LARGEST_EXPONENT) return x > 0 ? Infinity : 0;
  if (Number.isNaN(x)) return NaN;
  const doublings = Math.round(x / Math.LN2);
  return (1 + expm1(x - doublings * Math.LN2)) * power(2, doublings);
}

/** e^x − 1, without losing digits near 0. */
export function expm1(x: number): number {
  if (Math.abs(x) > Math.LN2 / 1.5) return exp(x) - 1;
  let sum = 1;
  for (let term = TERMS; term > 1; term--) sum = 1 + (sum * x) / term;
  return sum * x;
}

export function log(x: number): number {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x === Infinity) return x;
  let doublings = 0;
  let near = x;
  for (; near >= Math.SQRT2; near /= 2) doublings++;
  for (; near < Math.SQRT1_2; near *= 2) doublings--;
  return doublings * Math.LN2 + logNearOne(near - 1);
}

/** ln(1 + x), without losing digits near 0. */
export function log1p(x: number): number {
  return Math.abs(x) < 1 / 4 ? logNearOne(x) : log(1 + x);
}

/** ln(1 + x) = 2(z + z³/3 + z⁵/5 + …), where z = x / (2 + x). */
function logNearOne(x: number): number {
  const z = x / (2 + x);
  let sum = 0;
  for (let term = TERMS; term >= 0; term--) sum = 1 / (2 * term + 1) + sum * z * z;
  return 2 * z * sum;
}

export function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}
