import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smallestConflict } from '../../src/engine/constraints/smallest-conflict.js';
import { newSolver } from '../../src/engine/constraints/solver.js';
import { countValidRows, validRows } from '../../src/engine/constraints/valid-rows.js';
import { agreesWith, FREE } from '../../src/engine/problem/problem.js';
import { ban, everyValidRow, problems, subsets, uniform } from './problems.js';

test('a partial row is completed exactly when brute force can', () => {
  const picks = fc.array(fc.array(fc.integer({ min: -4, max: 3 }), { minLength: 6 }), { minLength: 15 });
  fc.assert(
    fc.property(problems, picks, (problem, questions) => {
      const valid = everyValidRow(problem);
      const solver = newSolver(problem);
      for (const question of questions) {
        const partial = problem.sizes.map((size, column) =>
          question[column] < 0 ? FREE : question[column] % size,
        );
        const matches = valid.filter((row) => agreesWith(row, partial));
        const row = solver.complete(partial);
        if (matches.length > 0) expect(matches).toContainEqual(row);
        else expect(row).toBeUndefined();
        expect(solver.allows([...partial.entries()].filter(([, value]) => value !== FREE))).toBe(
          matches.length > 0,
        );
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('valid rows are listed and counted as brute force does', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const valid = everyValidRow(problem);
      expect([...validRows(problem)]).toEqual(valid);
      expect(countValidRows(problem, Infinity)).toBe(valid.length);
    }),
    { seed: 2, numRuns: 150 },
  );
});

test.each([
  [7, true],
  [8, false],
])('%i different values out of 7, which takes learning, are possible: %s', (count, possible) => {
  const { sizes } = uniform(7, count);
  const rules = subsets(count, 2).flatMap((pair) =>
    [...Array(7).keys()].map((value) =>
      ban(
        sizes,
        pair.map((column) => [column, value]),
      ),
    ),
  );
  const row = newSolver({ sizes, rules }).complete(sizes.map(() => FREE));
  expect(row && new Set(row).size).toBe(possible ? 7 : undefined);
});

test('a conflict is a smallest one', () => {
  const conflicts = (problem, indexes) =>
    everyValidRow({ ...problem, rules: indexes.map((index) => problem.rules[index]) }).length === 0;
  fc.assert(
    fc.property(
      problems.filter((problem) => everyValidRow(problem).length === 0),
      (problem) => {
        const found = smallestConflict(problem);
        expect(conflicts(problem, found)).toBe(true);
        expect(subsets(problem.rules.length, found.length - 1).some((few) => conflicts(problem, few))).toBe(
          false,
        );
      },
    ),
    { seed: 3, numRuns: 60 },
  );
});
