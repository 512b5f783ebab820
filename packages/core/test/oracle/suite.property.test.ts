import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../src/engine/solve.js';
import { verify } from '../../src/library/verify.js';
import { compileModel } from '../../src/model/compile-model.js';
import { settings } from '../engine/problems.js';
import { solveQuickly } from '../model/helpers.js';
import { choiceOf, modelOf, rowOf } from './model-of.js';
import { Oracle } from './oracle.js';
import type { Sketch } from './sketch.js';
import { runs, satisfiableSketches } from './sketches.js';

async function suiteOf(sketch: Sketch, method?: 'tuned' | 'paper') {
  const compiled = compileModel(modelOf(sketch));
  const solution = await solveQuickly(compiled.table.problem, method);
  const received = solution.rows.map(compiled.valuesOf);
  return { ...solution, received, rows: received.map((row) => choiceOf(sketch, row)) };
}

test.each([
  ['tuned', 250],
  ['paper', 40],
] as const)(
  '%s: every row is valid, every possible combination covered, every include present',
  async (method, count) => {
    await fc.assert(
      fc.asyncProperty(satisfiableSketches(), async (sketch) => {
        const oracle = new Oracle(sketch);
        const { rows, stats, received } = await suiteOf(sketch, method);

        expect(rows.filter((row) => !oracle.isValid(row))).toEqual([]);
        expect(new Set(rows.map(String)).size).toBe(rows.length);
        expect(oracle.coveredBy(rows)).toEqual(oracle.possible);
        expect(new Set(rows.flatMap((row) => oracle.includesIn(row))).size).toBe(sketch.include.length);
        expect(stats).toMatchObject({ rows: rows.length, combinations: oracle.possible.size });
        expect(stats.lowerBound).toBeLessThanOrEqual(rows.length);
        expect(verify(modelOf(sketch), received).complete).toBe(true);
      }),
      runs(count),
    );
  },
);

test("where `when` switches off a group's member, every combination of the others is still covered", async () => {
  const withGroup = satisfiableSketches(5, 3)
    .filter(({ when, parameters }) => when.length > 0 && parameters.length > 2)
    .map((sketch) => {
      const members = [...sketch.parameters.keys()].slice(0, 4);
      const exempt = sketch.exempt.filter((parameter) => !members.includes(parameter));
      return { ...sketch, exempt, strength: 1, groups: [{ parameters: members, strength: members.length }] };
    });
  await fc.assert(
    fc.asyncProperty(withGroup, async (sketch) => {
      const oracle = new Oracle(sketch);
      const { rows, stats } = await suiteOf(sketch);
      const valueIn = (row, at) => sketch.parameters[at].values[row[at]];
      const isWhollyValid = (row) => row.every((_, at) => !valueIn(row, at)?.invalid);
      for (const wanted of oracle.validRows.filter(isWhollyValid)) {
        const active = sketch.groups[0].parameters.filter((at) => valueIn(wanted, at));
        expect(rows.some((row) => isWhollyValid(row) && active.every((at) => row[at] === wanted[at]))).toBe(
          true,
        );
      }
      expect(oracle.coveredBy(rows)).toEqual(oracle.possible);
      expect(stats.combinations).toBe(oracle.possible.size);
    }),
    runs(80),
  );
});

test('with exempt parameters, a suite is complete and honestly bounded, and shrinking loses nothing', async () => {
  // High strengths make rows short, and 'all' takes a path of its own.
  const withExempt = fc
    .tuple(
      satisfiableSketches(4, 2).filter(({ exempt }) => exempt.length > 0),
      fc.constantFrom(2, 4, 'all' as const),
    )
    .map(([sketch, strength]) => ({ ...sketch, strength }));
  await fc.assert(
    fc.asyncProperty(withExempt, fc.array(fc.nat(), { minLength: 1 }), async (sketch, picks) => {
      const oracle = new Oracle(sketch);
      const { rows, stats } = await suiteOf(sketch);
      expect(oracle.coveredBy(rows)).toEqual(oracle.possible);
      expect(oracle.hasSuiteOf(stats.lowerBound - 1)).toBe(false);
      if (sketch.strength === 'all' && sketch.include.length === 0)
        expect(rows).toHaveLength(oracle.possible.size);

      const given = picks.map((pick) => oracle.validRows[pick % oracle.validRows.length]);
      const { problem } = compileModel(modelOf({ ...sketch, include: [] })).table;
      const shrunk = await solveQuickly(problem, 'tuned', {
        start: { name: 'given', rows: given },
        onlyShrink: true,
      });
      expect([...oracle.coveredBy(shrunk.rows)]).toEqual(
        expect.arrayContaining([...oracle.coveredBy(given)]),
      );
      expect(shrunk.rows.length).toBeLessThanOrEqual(given.length);
    }),
    runs(120),
  );
});

test('no suite is smaller than the lower bound', async () => {
  await fc.assert(
    fc.asyncProperty(satisfiableSketches(4, 2), async (sketch) => {
      const { stats } = await suiteOf(sketch);
      expect(new Oracle(sketch).hasSuiteOf(stats.lowerBound - 1)).toBe(false);
    }),
    runs(150),
  );
});

test('nor is any smaller than a bound from cliques and the exact step, which prove most suites optimal', async () => {
  let optimal = 0;
  await fc.assert(
    fc.asyncProperty(satisfiableSketches(4, 2), async (sketch) => {
      const { problem } = compileModel(modelOf(sketch)).table;
      const { stats } = await solve({ problem, settings: settings({ effort: 'balanced' }) });
      expect(new Oracle(sketch).hasSuiteOf(stats.lowerBound - 1)).toBe(false);
      optimal += Number(stats.optimal);
    }),
    runs(60),
  );
  expect(optimal).toBeGreaterThan(40);
});

test('the values reported as impossible are those that no suite can cover', async () => {
  await fc.assert(
    fc.asyncProperty(satisfiableSketches(), async (sketch) => {
      const { possible, validRows } = new Oracle({ ...sketch, strength: 1, groups: [] });
      fc.pre(
        validRows.some((row) => row.every((value, at) => !sketch.parameters[at].values[value]?.invalid)),
      );
      const { impossible } = await suiteOf(sketch);
      const everyValue = sketch.parameters.flatMap(({ values }, parameter) =>
        sketch.exempt.includes(parameter) ? [] : values.map((_, value) => `${parameter}=${value}`),
      );
      const reported = impossible
        .filter(({ cells }) => cells.length === 1)
        .map(({ cells }) => cells[0].join('='));
      expect(reported.sort()).toEqual(everyValue.filter((value) => !possible.has(value)).sort());
    }),
    runs(100),
  );
});

test('verify agrees with the oracle on a suite that has lost a row and had a cell changed', async () => {
  await fc.assert(
    fc.asyncProperty(
      satisfiableSketches(),
      fc.tuple(fc.nat(), fc.nat(), fc.nat()),
      async (sketch, [lost, changed, place]) => {
        const oracle = new Oracle(sketch);
        const { rows } = await suiteOf(sketch);
        const [row, parameter] = [rows[changed % rows.length], place % sketch.parameters.length];
        row[parameter] = (row[parameter] + 1) % sketch.parameters[parameter].values.length;
        rows.splice(lost % rows.length, 1);

        expect(
          verify(
            modelOf(sketch),
            rows.map((choice) => rowOf(sketch, choice)),
          ),
        ).toMatchObject({
          covered: oracle.coveredBy(rows).size,
          possible: oracle.possible.size,
          invalidRows: [...rows.keys()].filter((index) => !oracle.isValid(rows[index])),
        });
      },
    ),
    runs(80),
  );
});
