import { expect, test } from 'vitest';
import { PlainKernel, simdKernel } from '../../src/engine/coverage/merge-kernel.js';
import { checkCoverage } from '../../src/engine/coverage/verifier.js';
import { Random } from '../../src/support/random.js';
import { subsets, uniform } from './problems.js';

test('the SIMD kernel computes what the plain one does', () => {
  const results = [simdKernel(1000), new PlainKernel(1000)].map((kernel) => {
    const random = new Random(1);
    for (let row = 0; row < 40; row++) {
      kernel.heap[row] = random.below(6);
      kernel.heap[40 + row] = random.below(4) - 1;
    }
    for (let at = 120; at < 280; at++) kernel.heap[at] = 1 << random.below(32);
    kernel.extend(0, 40, 40, 3, 80);
    kernel.merge(80, 120, 37, 280, 15);
    kernel.heap.set([-1, 0xffff, 0, -1], 600);
    const end = 600 + kernel.findSole(80, 120, 37, 400, 15, 600);
    return { merged: [...kernel.heap.subarray(0, 400)], sole: [...kernel.heap.subarray(600, end)] };
  });
  expect(results[0]).toEqual(results[1]);
  expect(results[0].merged.slice(284).some((word) => word !== 0)).toBe(true);
  expect(results[0].sole.length).toBeGreaterThan(20);
});

test('a suite large enough for the SIMD kernel is counted as brute force counts it', () => {
  const random = new Random(2);
  const rows = Array.from({ length: 201 }, () => Array.from({ length: 46 }, () => random.below(5) - 1));
  let covered = 0;
  for (const [a, b, c] of subsets(46, 3)) {
    const whole = rows.filter((row) => Math.min(row[a], row[b], row[c]) >= 0);
    covered += new Set(whole.map((row) => 16 * row[a] + 4 * row[b] + row[c])).size;
  }
  expect(checkCoverage(uniform(4, 46, 3), rows)).toMatchObject({
    covered,
    possible: 15180 * 64,
    complete: false,
  });
});
