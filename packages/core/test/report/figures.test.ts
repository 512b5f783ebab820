import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cumulativeCoverage } from '../../src/engine/coverage/cumulative-coverage.js';
import { Possibilities } from '../../src/engine/coverage/possibilities.js';
import { checkCoverage } from '../../src/engine/coverage/verifier.js';
import { coveredColumns } from '../../src/engine/problem/problem.js';
import { compileModel } from '../../src/model/compile-model.js';
import { coverageCurves } from '../../src/report/coverage-curve.js';
import { pairCoverage } from '../../src/report/pair-coverage.js';
import { quickLowerBound } from '../../src/report/quick-lower-bound.js';
import { renderReport } from '../../src/report/render-report.js';
import { Meter } from '../../src/support/meter.js';
import { Random } from '../../src/support/random.js';
import { uniform } from '../model/helpers.js';
import { modelOf } from '../oracle/model-of.js';
import { Oracle } from '../oracle/oracle.js';
import { runs, satisfiableSketches } from '../oracle/sketches.js';

const possibilitiesOf = (problem) => new Possibilities(problem, new Meter(Infinity));

test('the heat map and the curve agree with brute force, and any suite gives a page', () => {
  fc.assert(
    fc.property(satisfiableSketches(), fc.array(fc.nat()), (sketch, picks) => {
      const { table, describeRule } = compileModel(modelOf(sketch));
      const { problem } = table;
      const oracle = new Oracle(sketch);
      const rows = picks.map((pick) => oracle.everyRow[pick % oracle.everyRow.length]);
      const pairwise = new Oracle({ ...sketch, strength: 2, groups: [] });
      const columns = coveredColumns(problem);
      const countOn = (combinations: Set<string>, low: number, high: number) =>
        [...combinations].filter((name) =>
          new RegExp(`^${columns[low]}=\\d+ ${columns[high]}=\\d+$`).test(name),
        ).length;

      pairCoverage(
        problem,
        rows.filter((row) => oracle.isValid(row)),
        possibilitiesOf(problem),
        columns,
      ).forEach((line, high) =>
        line.forEach((pair, low) => {
          expect(pair).toMatchObject({
            covered: countOn(pairwise.coveredBy(rows), low, high),
            possible: countOn(pairwise.possible, low, high),
          });
        }),
      );
      const [curve] = coverageCurves(problem, rows, checkCoverage(problem, rows), possibilitiesOf(problem));
      const { size } = oracle.possible;
      expect(curve.shares).toEqual(
        rows.map((_, index) => (size ? oracle.coveredBy(rows.slice(0, index + 1)).size / size : 1)),
      );
      expect(
        renderReport({ title: 'suite', table, rows, describeRule }).split('<main>')[1].split('</main>')[0],
      ).not.toMatch(/NaN|undefined|Infinity/);
    }),
    runs(100),
  );
});

test('no suite is smaller than the bound shown for a suite from elsewhere', () => {
  fc.assert(
    fc.property(satisfiableSketches(4, 2), (sketch) => {
      const { problem } = compileModel(modelOf(sketch)).table;
      const bound = quickLowerBound(problem, possibilitiesOf(problem));
      return bound === 1 || !new Oracle(sketch).hasSuiteOf(bound - 1);
    }),
    runs(100),
  );
});

test('a curve from a sample is within two points of the exact one', () => {
  const parameters = { ...uniform(30, 8), ...uniform(3, 12) };
  const { problem } = compileModel({ parameters, constraints: ['p10 > 3 => p11 < 2'] }).table;
  const random = new Random('rows');
  const rows = Array.from({ length: 300 }, () => problem.sizes.map((size) => random.below(size)));
  const next = { ...problem, strength: 3 };
  const { possible } = checkCoverage(next, rows);

  const [exact, sampled] = coverageCurves(
    problem,
    rows,
    checkCoverage(problem, rows),
    possibilitiesOf(problem),
  );

  expect([exact.estimated, sampled.estimated]).toEqual([false, true]);
  const errors = cumulativeCoverage(next, rows).map((covered, index) =>
    Math.abs(covered / possible - sampled.shares[index]),
  );
  expect(Math.max(...errors)).toBeLessThan(0.02);
});
