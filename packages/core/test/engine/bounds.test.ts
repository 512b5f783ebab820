import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BoundSearch } from '../../src/engine/bounds/bound-search.js';
import { checkProof } from '../../src/engine/bounds/proof.js';
import { toGrid, toRows } from '../../src/engine/problem/grid.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { solve } from '../../src/engine/solve.js';
import { ban, contextFor, endless, everyValidRow, settings, uniform } from './problems.js';
import { askedInAll, hasSuiteOf, tangledProblems } from './tangled-problems.js';

const small = tangledProblems({ min: 3, max: 8 }, [1, 2, 2, 2, 3]).filter(({ valid }) => valid.length <= 30);

test('cliques and the exact step reach the size that brute force finds, and never pass it', async () => {
  let proven = 0;
  await fc.assert(
    fc.asyncProperty(small, async ({ problem, valid }) => {
      fc.pre(askedInAll(problem, valid).size > 0);
      const { rows } = await solve({ problem, settings: settings() });
      const context = contextFor(problem, valid);
      const search = new BoundSearch(context, [], 1, context.random, 4096);
      const found = search.run(toGrid(rows, problem.sizes.length), [], 1e6, endless());
      expect(hasSuiteOf(problem, valid, search.bound - 1)).toBe(false);
      if (found) {
        expect(found.rowCount).toBe(search.bound);
        expect(askedInAll(problem, toRows(found))).toEqual(askedInAll(problem, valid));
      }
      proven += Number(hasSuiteOf(problem, valid, search.bound));
    }),
    { seed: 1, numRuns: 60 },
  );
  expect(proven).toBeGreaterThanOrEqual(55);
});

test('the exact step proves what no clique can, and finds the array that meets its bound', () => {
  // No five pairs of two-valued columns exclude each other, yet four columns need five rows.
  const problem = uniform(2, 4);
  const valid = everyValidRow(problem);
  const context = contextFor(problem, valid);
  const sixRows = ['0000', '0111', '1011', '1101', '1110', '1111'].map((text) => [...text].map(Number));
  const hardest = everyValidRow(uniform(2, 2)).map((row) => [...row.entries()]);
  const search = new BoundSearch(context, [], 1, context.random, 4096);
  const found = search.run(toGrid(sixRows, 4), hardest, 1e7, endless());
  expect(search.bound).toBe(5);
  expect(toRows(found)).toHaveLength(5);
  expect(askedInAll(problem, toRows(found)).size).toBe(24);
});

test('branches of `when` add up to a bound that ends the search', async () => {
  // Each column is active only if the one before is 1, so each of its other two values ends a row.
  const sizes = [3, ...Array(7).fill(4)];
  const problem = { ...plainProblem(sizes, 2), inactiveValues: sizes.map((size) => (size === 4 ? 3 : -1)) };
  problem.rules = sizes.slice(1).flatMap((_, parent) =>
    [...Array(sizes[parent]).keys()].flatMap((own) =>
      (own === 1 ? [3] : [0, 1, 2]).map((value) =>
        ban(sizes, [
          [parent, own],
          [parent + 1, value],
        ]),
      ),
    ),
  );
  const { stats, work } = await solve({ problem, settings: settings({ effort: 'thorough' }) });
  expect(stats).toMatchObject({ rows: 17, optimal: true });
  expect(work).toBeLessThan(2e8);
});

describe('the check of a proof', () => {
  const problem = { ...uniform(2, 4), exempt: [3] };
  problem.rules = [
    ban(problem.sizes, [
      [0, 1],
      [1, 1],
    ]),
  ];
  const valid = everyValidRow(problem);
  const check = (proof, given = [], wanted = valid) =>
    checkProof(contextFor(problem, wanted), given, proof, toGrid(valid, 4), endless());
  const pair = (first, second, columns = [0, 1]) => [
    [columns[0], first],
    [columns[1], second],
  ];
  const clique = [pair(0, 0), pair(0, 1), pair(1, 0)];
  const overflow = { combinations: [pair(1, 0, [0, 2]), pair(1, 1, [0, 2])], rowCount: 3 };

  test('passes true ones', () => {
    expect([check({ clique }), check({ clique, overflow })]).toEqual([true, true]);
  });

  test('refuses a member that a given row holds, or that a suite to be shrunk lacks', () => {
    expect(check({ clique }, [valid[0]])).toBe(false);
    expect(check({ clique }, [], valid.slice(0, 4))).toBe(false);
  });

  test.each([
    ['members that fit in one row', { clique: [...clique, pair(0, 0, [0, 2])] }],
    ['a member twice', { clique: [...clique, pair(0, 0)] }],
    ['an impossible member', { clique: [...clique, pair(1, 1)] }],
    ['a member that is not asked for', { clique: [pair(0, 0, [2, 3]), pair(0, 1, [2, 3])] }],
    ['combinations that do fit', { clique, overflow: { ...overflow, rowCount: 4 } }],
    ['an impossible combination', { clique, overflow: { combinations: [pair(1, 1)], rowCount: 9 } }],
  ])('refuses %s', (_, proof) => expect(check(proof)).toBe(false));
});

test('a search that has stopped gaining ends, with no step in its cost from one size to the next', async () => {
  const workFor = async (count) =>
    (await solve({ problem: uniform(3, count), settings: settings({ effort: 'balanced' }) })).work;
  expect(await workFor(13)).toBeLessThan(1.5 * (await workFor(12)));
});
