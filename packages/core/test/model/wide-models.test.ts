import { expect, test } from 'vitest';
import { describeImpossibleRow } from '../../src/library/given-rows.js';
import { compileModel } from '../../src/model/compile-model.js';
import { refusalOf, uniform } from './helpers.js';

test('a title names every one of 2,000 parameters, and only the first few of more', () => {
  const titleFor = (count: number) =>
    compileModel({ parameters: uniform(count, 1) }).titleOf(Array(count).fill(0));
  expect(titleFor(2000).split(', ')).toHaveLength(2000);
  expect(titleFor(2001)).toBe('p0=0, p1=0, p2=0, p3=0, p4=0, p5=0 and 1,995 more');
});

test('a long row that breaks many constraints is described in one short line', () => {
  const constraints = Array.from({ length: 50 }, (_, at) => `p${at + 40} != p99`);
  const compiled = compileModel({ parameters: uniform(100, 2), constraints });
  expect(describeImpossibleRow(compiled, Array(100).fill(0))).toMatch(
    /^p40=0, p99=0 and 98 more breaks constraints\[0\] .{50,150} and up to 46 more$/,
  );
});

test('a cycle at the end of 12,000 conditions is found without overflowing the stack', () => {
  const parameters = uniform(12_000, 1);
  const when = Object.fromEntries(
    Object.keys(parameters).map((name, at) => [name, `p${Math.min(at + 1, 11_999)} == 0`]),
  );
  expect(refusalOf({ parameters, when }).message).toContain('when has a cycle: p11999 → p11999.');
});
