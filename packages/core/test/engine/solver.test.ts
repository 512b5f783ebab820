import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smallestConflict } from '../../src/engine/constraints/smallest-conflict.js';
import { newSolver } from '../../src/engine/constraints/solver.js';
import { countValidRows, validRows } from '../../src/engine/constraints/valid-rows.js';
import { columnIn, valueIn } from '../../src/engine/problem/cell-code.js';
import { agreesWith, FREE } from '../../src/engine/problem/problem.js';
import { Meter } from '../../src/support/meter.js';
import { Random } from '../../src/support/random.js';
import { ban, everyValidRow, problems, satisfiableProblems, subsets, uniform } from './problems.js';
import { tangledProblems } from './tangled-problems.js';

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

test('conclusions hold in every valid row with the cells, and a mend is valid and costs what it says', () => {
  const some = fc.oneof(
    tangledProblems({ min: 3, max: 9 }),
    satisfiableProblems.map((problem) => ({ problem, valid: everyValidRow(problem) })),
  );
  fc.assert(
    fc.property(some, fc.nat(), ({ problem, valid }, seed) => {
      const { sizes } = problem;
      const [solver, random] = [newSolver(problem), new Random(seed)];
      for (let question = 0; question < 12; question++) {
        const columns = random.shuffle([...sizes.keys()]).slice(0, 1 + random.below(2));
        const cells = columns.map((column) => [column, random.below(sizes[column])]);
        const matches = valid.filter((row) => cells.every(([column, value]) => row[column] === value));
        if (!solver.assume(cells)) {
          expect(matches).toEqual([]);
          continue;
        }
        for (const code of solver.conclusions()) {
          const cell = code < 0 ? ~code : code;
          expect(matches.filter((row) => (row[columnIn(cell)] === valueIn(cell)) === code < 0)).toEqual([]);
        }

        const old = valid[random.below(valid.length)];
        const costs = sizes.map(() => [0, 1, 5, Infinity][random.below(4)]);
        const costOf = (row) => row.reduce((sum, value, at) => sum + (value === old[at] ? 0 : costs[at]), 0);
        const given = Int16Array.from(old);
        const mostCost = question % 2 === 0 ? Infinity : 6;
        const cost = solver.mend(given, (column) => costs[column], mostCost);
        expect([...given]).toEqual(old);
        if (mostCost === Infinity) expect(cost >= 0).toBe(matches.some((row) => costOf(row) < Infinity));
        if (cost < 0) continue;
        const mended = solver.changes.reduce((row, cell) => row.with(columnIn(cell), valueIn(cell)), old);
        expect(matches).toContainEqual(mended);
        expect(cost).toBe(costOf(mended));
        expect(cost).toBeLessThanOrEqual(mostCost);
      }
    }),
    { seed: 4, numRuns: 200 },
  );
});

test('a hard question can be left and taken up again, and learnt clauses are forgotten without harm', () => {
  const { sizes } = uniform(8, 9);
  const rules = subsets(9, 2).flatMap((pair) =>
    [...Array(8).keys()].map((value) =>
      ban(
        sizes,
        pair.map((column) => [column, value]),
      ),
    ),
  );
  let meter = new Meter(1e5);
  const solver = newSolver({ sizes, rules }, { spend: (work) => meter.spend(work) });
  expect(solver.hasRowWithin(meter)).toBeUndefined();
  meter = new Meter(Infinity);
  expect(solver.hasRowWithin(meter)).toBe(false);
  expect(solver.learner.conflicts).toBeGreaterThan(4_000);
});

test('a rule on the last of a hundred thousand columns is kept to', () => {
  const { sizes } = uniform(2, 100_000);
  const rules = [
    ban(sizes, [
      [99_998, 0],
      [99_999, 0],
    ]),
  ];
  const row = newSolver({ sizes, rules }).complete(sizes.map(() => FREE).with(99_998, 0));
  expect(row.slice(-2)).toEqual([0, 1]);
});
