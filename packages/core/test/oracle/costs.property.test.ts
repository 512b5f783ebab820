import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../src/engine/solve.js';
import { compileModel } from '../../src/model/compile-model.js';
import { settings } from '../engine/problems.js';
import { choiceOf, modelOf } from './model-of.js';
import { bestScore, hasSuiteWithSetups, scoreOf, setupOf } from './optimum.js';
import { Oracle } from './oracle.js';
import type { Sketch } from './sketch.js';
import { runs, satisfiableSketches } from './sketches.js';

/** Brute force tries at most so many sets of rows. */
const MOST_SUBSETS = 30_000;

const withCostly = satisfiableSketches(5, 3)
  .filter(({ parameters }) => parameters.length >= 3)
  .chain((sketch) =>
    fc.record({
      sketch: fc.constant(sketch),
      costly: fc.shuffledSubarray([...sketch.parameters.keys()], {
        minLength: 1,
        maxLength: Math.min(4, sketch.parameters.length),
      }),
    }),
  );

/** The suite, once it is seen to be sound in all that does not depend on a budget. */
async function soundSuite(sketch: Sketch, oracle: Oracle, costly: number[], budget?: number) {
  const model = { ...modelOf(sketch), costly: costly.map((at) => sketch.parameters[at].name) };
  const compiled = compileModel(model);
  const { stats, ...solution } = await solve({
    problem: compiled.table.problem,
    settings: settings({ budget }),
  });
  const rows = solution.rows.map((row) => choiceOf(sketch, compiled.valuesOf(row)));
  const setups = rows.map((row) => setupOf(row, costly)).filter((setup, at, all) => setup !== all[at - 1]);

  expect(rows.filter((row) => !oracle.isValid(row))).toEqual([]);
  expect(new Set(rows.map(String)).size).toBe(rows.length);
  expect(new Set(rows.flatMap((row) => oracle.includesIn(row))).size).toBe(sketch.include.length);
  expect(new Set(setups).size, 'the rows of a set-up stand together').toBe(setups.length);
  expect(stats.setups).toBe(costly.length > 0 ? setups.length : undefined);
  expect(stats.combinations).toBe(oracle.coveredBy(rows).size);
  return { rows, stats, setupCount: setups.length };
}

function expectMostly(outcomes: boolean[], least: number) {
  expect(outcomes.length).toBeGreaterThanOrEqual(least);
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThanOrEqual(0.95);
}

test('with costly parameters a suite is complete and honestly bounded, and hardly any has fewer set-ups', async () => {
  const isFewest: boolean[] = [];
  await fc.assert(
    fc.asyncProperty(withCostly, async ({ sketch, costly }) => {
      const oracle = new Oracle(sketch);
      const { rows, stats, setupCount } = await soundSuite(sketch, oracle, costly);
      expect(oracle.coveredBy(rows)).toEqual(oracle.possible);
      if (stats.lowerBound <= 6) expect(oracle.hasSuiteOf(stats.lowerBound - 1)).toBe(false);
      if (setupCount <= 12) isFewest.push(!hasSuiteWithSetups(oracle, costly, setupCount - 1));
    }),
    runs(120),
  );
  expectMostly(isFewest, 80);
});

test('on a budget a suite says truly what it misses, and hardly any covers more', async () => {
  const isBest: boolean[] = [];
  await fc.assert(
    fc.asyncProperty(withCostly, fc.nat(3), fc.nat(), async ({ sketch, costly: drawn }, roll, pick) => {
      const oracle = new Oracle(sketch);
      const costly = roll === 0 ? drawn : [];
      const complete = await soundSuite(sketch, oracle, costly);
      const least = Math.max(1, sketch.include.length);
      const budgets = [];
      for (let size = 1, subsets = 1; size < complete.rows.length; size++) {
        subsets *= (oracle.validRows.length - size + 1) / size;
        if (subsets > MOST_SUBSETS) break;
        if (size >= least) budgets.push(size);
      }
      const budget = budgets[budgets.length - 1 - (pick % Math.min(3, budgets.length))] ?? least;

      const { rows, stats, setupCount } = await soundSuite(sketch, oracle, costly, budget);
      const score = scoreOf(sketch, oracle, rows);
      const [values, combinations] = scoreOf(sketch, oracle, oracle.validRows).map(
        (all, at) => all - score[at],
      );
      expect(stats.missing).toEqual(combinations > 0 ? { values, combinations } : undefined);
      expect(rows.length).toBeLessThanOrEqual(budget);
      expect(setupCount).toBeLessThanOrEqual(complete.setupCount);
      if (budgets.length > 0) isBest.push(String(score) === String(bestScore(sketch, oracle, budget)));
    }),
    runs(120),
  );
  expectMostly(isBest, 60);
});

test('shrinking a suite with costly parameters loses nothing, and adds no set-up', async () => {
  await fc.assert(
    fc.asyncProperty(
      withCostly,
      fc.array(fc.nat(), { minLength: 1, size: 'medium' }),
      async (drawn, picks) => {
        const sketch = { ...drawn.sketch, include: [] };
        const oracle = new Oracle(sketch);
        const given = picks.map((pick) => oracle.validRows[pick % oracle.validRows.length]);
        const problem = { ...compileModel(modelOf(sketch)).table.problem, costly: drawn.costly.toSorted() };
        const start = { name: 'given', rows: given };
        const { rows, stats } = await solve({ problem, settings: settings(), start, onlyShrink: true });
        expect([...oracle.coveredBy(rows)]).toEqual(expect.arrayContaining([...oracle.coveredBy(given)]));
        expect(stats.setups).toBeLessThanOrEqual(
          new Set(given.map((row) => setupOf(row, drawn.costly))).size,
        );
      },
    ),
    runs(30),
  );
});
