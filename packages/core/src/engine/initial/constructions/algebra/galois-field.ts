import { log } from '../../../../support/exact-math.js';
import { digitsOf, smallestPrimeFactor } from './integers.js';

/**
 * The field with a prime power of elements, in memory proportional to that order.
 * An element's digits in the prime base are the coefficients of a polynomial, so 0 and 1 are themselves.
 */
export class GaloisField {
  readonly prime: number;
  /** The powers of a primitive element, twice over, so that a sum of logarithms needs no reduction. */
  readonly powers: Int32Array;
  readonly logarithms: Int32Array;
  /** Zech's table: 1 plus each power. */
  private readonly successors: Int32Array;

  constructor(readonly order: number) {
    const prime = (this.prime = smallestPrimeFactor(order));
    const cycle = primitiveCycle(order, prime);
    this.powers = Int32Array.from([...cycle, ...cycle]);
    this.successors = this.powers.map((power) => power - (power % prime) + ((power + 1) % prime));
    this.logarithms = new Int32Array(order);
    cycle.forEach((power, exponent) => (this.logarithms[power] = exponent));
  }

  add(a: number, b: number): number {
    if (a === 0 || b === 0) return a + b;
    return this.multiply(a, this.successors[this.logarithms[b] - this.logarithms[a] + this.order - 1]);
  }

  negate(a: number): number {
    return this.multiply(a, this.prime - 1);
  }

  multiply(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.powers[this.logarithms[a] + this.logarithms[b]];
  }

  /** `a` is not 0. */
  invert(a: number): number {
    return this.powers[this.order - 1 - this.logarithms[a]];
  }
}

/** The powers of x, modulo the first polynomial that makes them run through every element but 0. */
function primitiveCycle(order: number, prime: number): number[] {
  const degree = Math.round(log(order) / log(prime));
  for (let polynomial = 1; ; polynomial++) {
    if (polynomial % prime === 0) continue;
    const overflow = digitsOf(polynomial, prime, degree);
    const cycle: number[] = [];
    let power = 1;
    do {
      cycle.push(power);
      const shifted = digitsOf(power * prime, prime, degree + 1);
      power = overflow.reduceRight(
        (sum, term, i) => sum * prime + ((shifted[i] + term * shifted[degree]) % prime),
        0,
      );
    } while (power !== 1);
    if (cycle.length === order - 1) return cycle;
  }
}
