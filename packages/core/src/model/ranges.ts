import { CoverminError, type ErrorCode } from '../support/covermin-error.js';
import { LIMITS } from '../support/limits.js';
import { formatNumber } from '../support/wording.js';
import { invalid, type Invalid } from './markers.js';

/** What is wrong with the arguments of a range. `message` ends a sentence about the range, and gives the fix. */
export interface RangeProblem {
  message: string;
  code?: ErrorCode;
}

/** A step such as `1 / 3` misses the end by its rounding, which is less than one part in this many. */
const PRECISION = 1_000_000_000_000_000n;

/** A message writes out no more digits than this. */
const LONGEST_NUMBER = 16;

/**
 * The numbers from `from` to `to`, ends included, as far as the steps reach.
 *
 * @example
 * const parameters = { floor: range(1, 10), opacity: [...range(0, 0.3, 0.1), 1] };
 */
export function range(from: number, to: number, step?: number): number[];
export function range(...given: unknown[]): number[] {
  return valuesOrThrow('range', given, readRange(given));
}

/**
 * The two lowest and the two highest whole numbers from `min` to `max`, and the two just outside as invalid values.
 *
 * @example
 * const parameters = { age: boundaries(1, 99) }; // 1, 2, 98, 99, invalid(0), invalid(100)
 */
export function boundaries(min: number, max: number): (number | Invalid<number>)[];
export function boundaries(...given: unknown[]): (number | Invalid<number>)[] {
  return valuesOrThrow('boundaries', given, readBoundaries(given));
}

/** Did {@link range} or {@link boundaries} throw this? Such an error names the call, but not where it stands. */
export function isRangeError(error: unknown): boolean {
  return error instanceof CoverminError && /^(?:range|boundaries)\(/.test(error.message);
}

/** What {@link range} gives for these arguments. */
export function readRange(given: unknown[]): number[] | RangeProblem {
  const [from, to, step = 1] = given;
  if (!isFiniteNumber(from) || !isFiniteNumber(to) || given.length > 3)
    return { message: 'needs two finite numbers, and may have a step. Give the first, and then the last.' };
  if (from > to) return { message: `is empty. Put the lower end first: ${to}, ${from}.` };
  if (!isFiniteNumber(step) || step <= 0)
    return { message: 'needs a step that is a finite number above 0. Give one, or leave it out for 1.' };

  const { units, exponent } = inCommonUnits([from, to, step]);
  const [first, last, stride] = units;
  const slack = Number.isInteger(step) ? 0n : (last - first) / PRECISION;
  const count = (last - first + slack) / stride + 1n;
  if (count > LIMITS.values) {
    return {
      message: `has ${isLong(count) ? `about ${rounded(count)}` : formatNumber(count)} values, and the limit is ${formatNumber(LIMITS.values)}. Take a larger step, or only the boundaries.`,
      code: 'LIMIT',
    };
  }
  const numbers = Array.from({ length: Number(count) }, (_, index) => {
    const exact = first + BigInt(index) * stride;
    return Number(`${last - exact <= slack ? last : exact}e${exponent}`);
  });
  if (new Set(numbers).size === numbers.length) return numbers;
  return { message: 'has values too close for a number to tell apart. Take a larger step.' };
}

/** What {@link boundaries} gives for these arguments. */
export function readBoundaries(given: unknown[]): (number | Invalid<number>)[] | RangeProblem {
  if (given.length !== 2 || !given.every(Number.isSafeInteger)) {
    return {
      message:
        'needs two whole numbers below 2^53: the lowest and the highest that are valid. For any others, list the values.',
    };
  }
  const [min, max] = given as number[];
  if (min > max) return { message: `is empty. Put the lower end first: ${max}, ${min}.` };
  const inside = [min, min + 1, max - 1, max].filter((number) => number >= min && number <= max);
  return [...new Set(inside), invalid(min - 1), invalid(max + 1)];
}

function valuesOrThrow<T>(name: string, given: unknown[], result: T[] | RangeProblem): T[] {
  if (Array.isArray(result)) return result;
  throw new CoverminError(
    result.code ?? 'INVALID_MODEL',
    `${name}(${given.map(asWritten).join(', ')}) ${result.message}`,
  );
}

/** This file goes into each runner's entry, so it does without `describeValue` and all that it imports. */
function asWritten(argument: unknown): string {
  if (typeof argument === 'string') return JSON.stringify(argument);
  if (typeof argument === 'bigint') return isLong(argument) ? `BigInt(${rounded(argument)})` : `${argument}n`;
  return Object(argument) === argument ? '…' : String(argument);
}

function isLong(number: bigint): boolean {
  return String(number).length > LONGEST_NUMBER;
}

/** `1.2e600`. A range can have more values than a `number` can count, so `figure` will not do. */
function rounded(number: bigint): string {
  if (number < 0n) return `-${rounded(-number)}`;
  const digits = String(number);
  const [mantissa, carry] = Number(`0.${digits}`).toExponential(1).split('e');
  return `${mantissa}e${digits.length + Number(carry)}`;
}

function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

/** Decimals as whole numbers of one unit, so that their sums are exact: 0.1 and 2 are 1 and 20 with the exponent -1. */
function inCommonUnits(numbers: number[]): { units: bigint[]; exponent: number } {
  const decimals = numbers.map((number) => {
    const [mantissa, power] = number.toExponential().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    return { digits: BigInt(whole + fraction), power: Number(power) - fraction.length };
  });
  const exponent = Math.min(...decimals.map(({ power }) => power));
  return { units: decimals.map(({ digits, power }) => digits * 10n ** BigInt(power - exponent)), exponent };
}
