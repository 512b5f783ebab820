import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { invalid } from '../../src/model/markers.js';
import { boundaries, range } from '../../src/model/ranges.js';
import { errorOf } from '../config/files.js';

test.each([
  [
    [1, 4],
    [1, 2, 3, 4],
  ],
  [[3, 3], [3]],
  [
    [1, 10, 4],
    [1, 5, 9],
  ],
  [
    [-0.1, 0.3, 0.1],
    [-0.1, 0, 0.1, 0.2, 0.3],
  ],
  [
    [0.5, 2],
    [0.5, 1.5],
  ],
  [
    [1e-7, 3e-7, 1e-7],
    [1e-7, 2e-7, 3e-7],
  ],
  [
    [0, 2e21, 1e21],
    [0, 1e21, 2e21],
  ],
  [
    [0, 1, 1 / 3],
    [0, 1 / 3, 2 / 3, 1],
  ],
  [
    [0, 0.7 + 0.1, 0.4],
    [0, 0.4, 0.7 + 0.1],
  ],
])('range of %j', ([from, to, step], numbers) => {
  expect(range(from, to, step)).toEqual(numbers);
});

test('decimal steps give the numbers that a person would write', () => {
  const [start, step] = [fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 999 })];
  fc.assert(
    fc.property(start, step, fc.nat(50), (first, stride, steps) => {
      const expected = Array.from({ length: steps + 1 }, (_, at) => (first + at * stride) / 1000);
      expect(range(first / 1000, expected[steps], stride / 1000)).toEqual(expected);
    }),
    { seed: 1 },
  );
});

test.each([
  [1, 99, [1, 2, 98, 99]],
  [-1, 1, [-1, 0, 1]],
  [1, 2, [1, 2]],
  [5, 5, [5]],
])('boundaries(%i, %i)', (min, max, valid) => {
  expect(boundaries(min, max)).toEqual([...valid, invalid(min - 1), invalid(max + 1)]);
});

test.each([
  [() => range(10, 1), 'range(10, 1) is empty. Put the lower end first: 1, 10.'],
  [() => range(10, 1, -1), 'range(10, 1, -1) is empty.'],
  [() => range(1, 10, 0), 'range(1, 10, 0) needs a step that is a finite number above 0.'],
  [() => range(1, 10, -1), 'needs a step'],
  [() => range(1, 10, NaN), 'range(1, 10, NaN) needs a step'],
  [() => range(1, Infinity), 'range(1, Infinity) needs two finite numbers'],
  [() => range('1' as never, 2n as never), 'range("1", 2n) needs two finite numbers'],
  [() => range(2 ** 53, 2 ** 53 + 4), 'too close for a number to tell apart'],
  [() => boundaries(9, 1), 'boundaries(9, 1) is empty. Put the lower end first: 1, 9.'],
  [() => boundaries(0, 0.5), 'boundaries(0, 0.5) needs two whole numbers'],
  [() => boundaries(0, 2 ** 53), 'needs two whole numbers below 2^53'],
])('a bad range is refused with a fix (%#)', (call, message) => {
  expect(errorOf(call)).toMatchObject({ code: 'INVALID_MODEL', message: expect.stringContaining(message) });
});

test('a range past the limit is counted, not made', () => {
  expect(range(1, 1000)).toHaveLength(1000);
  expect(errorOf(() => range(0, 1000)).code).toBe('LIMIT');
  expect(errorOf(() => range(1, 1e15)).message).toContain(
    'has 1,000,000,000,000,000 values, and the limit is 1,000.',
  );
});

test.each([
  [() => range(0, 1e300), 'range(0, 1e+300) has about 1.0e300 values, and the limit'],
  [() => range(0, 9.99e20), 'has about 1.0e21 values'],
  [() => range(-1.7e308, 1.7e308, 5e-324), 'has about 6.8e631 values'],
  [() => range(0, -(10n ** 400n) as never), 'range(0, BigInt(-1.0e400)) needs two finite numbers'],
])('a number of hundreds of digits is rounded (%#)', (call, message) => {
  expect(errorOf(call).message).toContain(message);
});

test.each([[[{ $range: [1, 3] }]], [[{ $rnage: [1, 3] }]], [{ $boundary: [1, 3] }], [{ range: [1, 3] }]])(
  '%j is no range here, and draws a warning',
  (n) => {
    expect(compileModel({ parameters: { n } }).warnings).toEqual([
      expect.stringContaining('is one value. For many'),
    ]);
  },
);
