import { power } from '../../../../support/exact-math.js';
import { GaloisField } from '../algebra/galois-field.js';
import { digitsOf, isPrimePower } from '../algebra/integers.js';
import { linearRows } from '../algebra/linear-rows.js';
import type { Plan, Shape } from '../plan.js';

/**
 * Strength 3 in 2q³ − 1 rows for q² + q + 1 columns. The states of a shift register of full period run through
 * the points of a projective plane, and three that lie on a line do not when the order is reversed.
 *
 * Raaphorst, Moura and Stevens, "A construction for strength-3 covering arrays from linear feedback shift
 * register sequences", Designs, Codes and Cryptography 73 (2014).
 */
export function shiftRegister({ strength, columns, values }: Shape): Plan | undefined {
  const points = values * values + values + 1;
  if (strength !== 3 || columns > points || !isPrimePower(values)) return undefined;
  return {
    name: 'shift register sequences',
    rows: 2 * power(values, 3) - 1,
    build() {
      const field = new GaloisField(values);
      const states = planeCycle(field, points);
      const forwards = linearRows(field, states.slice(0, columns));
      return forwards.concat(linearRows(field, states.reverse().slice(0, columns)).slice(1));
    },
  };
}

/** The powers of x, modulo the first cubic that takes them through every point before they return to a scalar. */
function planeCycle(field: GaloisField, points: number): number[][] {
  for (let cubic = 1; ; cubic++) {
    const taps = digitsOf(cubic, field.order, 3);
    if (taps[0] === 0) continue;
    const states: number[][] = [];
    let state = [1, 0, 0];
    do {
      states.push(state);
      const shifted = [0, ...state];
      state = taps.map((tap, i) => field.add(shifted[i], field.multiply(tap, shifted[3])));
    } while (state[1] !== 0 || state[2] !== 0);
    if (states.length === points) return states;
  }
}
