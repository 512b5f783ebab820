import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp, expm1, log, log1p, power } from '../../src/support/exact-math.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test.each([
  ['exp', exp, Math.exp, between(-700, 700)],
  ['expm1', expm1, Math.expm1, between(-50, 50)],
  ['log', log, Math.log, between(1e-300, 1e300)],
  ['log1p', log1p, Math.log1p, between(-0.999, 100).filter((x) => Math.abs(x) > 1e-300)],
  ['a root', (x) => power(x, 0.3), (x) => x ** 0.3, between(1e-9, 1e9)],
])('%s agrees with the built-in function to 12 digits', (_, ours, builtIn, inputs) => {
  fc.assert(
    fc.property(inputs, (x) => Math.abs(ours(x) - builtIn(x)) <= 1e-12 * Math.abs(builtIn(x))),
    { seed: 1, numRuns: 2000 },
  );
});

test('whole powers are exact, and the ends of each range are those of the built-in functions', () => {
  expect([power(3, 33), power(7, 0), power(2, -3), power(0, 0.5)]).toEqual([Number(3n ** 33n), 1, 0.125, 0]);
  expect([exp(-Infinity), exp(Infinity), exp(NaN), exp(0)]).toEqual([0, Infinity, NaN, 1]);
  expect([log(0), log(-1), log(Infinity), log(1), log1p(-1)]).toEqual([
    -Infinity,
    NaN,
    Infinity,
    0,
    -Infinity,
  ]);
});
