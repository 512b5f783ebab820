import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { splitIntoParts } from '../../src/engine/problem/part.js';
import { largestSet } from '../../src/engine/coverage/lower-bound.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { Monitor } from '../../src/engine/search/monitor.js';
import { Signals } from '../../src/engine/search/signals.js';
import { suiteWithoutTable } from '../../src/engine/search/without-table.js';
import { solve } from '../../src/engine/solve.js';
import { compileModel } from '../../src/model/compile-model.js';
import { combinationsIn, settings, uniform } from '../engine/problems.js';
import { choiceOf, modelOf } from './model-of.js';
import { Oracle } from './oracle.js';
import { runs, satisfiableSketches } from './sketches.js';

vi.mock('../../src/engine/search/without-table.js', { spy: true });

/** In MiB, what the fewest rows that the problem could have take. That leaves nothing for a table of its largest part. */
function tinyMemory(problem) {
  const parts = splitIntoParts(problem);
  const rows = parts.reduce(
    (sum, part) => sum + Math.max(0, ...part.blocks.map((block) => largestSet(part, block))),
    0,
  );
  return (rows * (40 * problem.sizes.length + 400)) / 2 ** 20;
}

const sketches = satisfiableSketches().filter(({ strength }) => strength !== 'all');

test.each(['tuned', 'paper'])(
  '%s: with no room for a table, a suite is valid and complete',
  async (method) => {
    vi.mocked(suiteWithoutTable).mockClear();
    await fc.assert(
      fc.asyncProperty(sketches, fc.array(fc.nat(), { minLength: 1 }), async (sketch, picks) => {
        const oracle = new Oracle(sketch);
        const run = async (own, more = {}) => {
          const compiled = compileModel(modelOf(own));
          const { problem } = compiled.table;
          const { rows, stats } = await solve({
            problem,
            settings: settings({ method, maxMemory: tinyMemory(problem) }),
            ...more,
          });
          return { stats, rows: rows.map((row) => choiceOf(sketch, compiled.valuesOf(row))) };
        };
        const { rows, stats } = await run(sketch);
        expect(rows.filter((row) => !oracle.isValid(row))).toEqual([]);
        expect(oracle.coveredBy(rows)).toEqual(oracle.possible);
        expect(new Set(rows.flatMap((row) => oracle.includesIn(row))).size).toBe(sketch.include.length);
        expect(stats.lowerBound).toBeLessThanOrEqual(rows.length);

        const given = picks.map((pick) => oracle.validRows[pick % oracle.validRows.length]);
        const shrunk = await run(
          { ...sketch, include: [] },
          { start: { name: 'given', rows: given }, onlyShrink: true },
        );
        expect([...oracle.coveredBy(shrunk.rows)]).toEqual(
          expect.arrayContaining([...oracle.coveredBy(given)]),
        );
        expect(shrunk.rows.length).toBeLessThanOrEqual(given.length);
      }),
      runs(80),
    );
    expect(vi.mocked(suiteWithoutTable).mock.calls.length).toBeGreaterThan(60);
  },
);

test.each(['tuned', 'paper'])(
  "%s: without a table, MPO takes over 3 in 100 rows off IPOG's array",
  async (method) => {
    const problem = uniform(3, 16, 4);
    const { rows, stats } = await solve({
      problem,
      settings: settings({ method, onlyIpog: true, effort: 'balanced', maxMemory: 0.5 }),
    });
    expect(suiteWithoutTable).toHaveBeenLastCalledWith(
      expect.objectContaining({ problem }),
      expect.anything(),
      expect.anything(),
    );
    expect(combinationsIn(rows, 4).size).toBe(1820 * 81);
    expect(stats.rows).toBeLessThan(0.97 * stats.initialRows);
  },
);

test('a budget holds every value where the combinations are too many for any table', async () => {
  const { rows, stats } = await solve({
    problem: uniform(3, 20, 4),
    settings: settings({ budget: 12, maxMemory: 0.2 }),
  });
  expect(combinationsIn(rows, 1).size).toBe(60);
  expect(stats.missing).toEqual({ values: 0, combinations: 4845 * 81 - combinationsIn(rows, 4).size });
});

test('where no suite can be ready by the deadline, the first progress after that is known says so', async () => {
  const overruns = [];
  const monitor = new Monitor(({ phase, overrun }) => overrun && overruns.push({ phase, overrun }));
  await solve(
    { problem: uniform(3, 40, 4), settings: settings({ deadline: Date.now() - 60_000, maxMemory: 2 }) },
    monitor,
  );
  expect(overruns[0].overrun).toBeGreaterThanOrEqual(60);
});

test('a mixed part whose list proves too large for the memory is still shrunk', async () => {
  const problem = plainProblem([6, 5, 5, 4, ...Array(14).fill(2)], 4);
  const { stats } = await solve({
    problem,
    settings: settings({ effort: 'balanced', onlyIpog: true, maxMemory: 0.9 }),
  });
  expect(suiteWithoutTable).not.toHaveBeenCalledWith(
    expect.objectContaining({ problem }),
    expect.anything(),
    expect.anything(),
  );
  expect(stats.rows).toBeLessThan(stats.initialRows);
});

test('IPOG is not replaced in silence where it was asked for', async () => {
  const task = { problem: uniform(3, 40, 4), settings: settings({ onlyIpog: true, maxMemory: 1 }) };
  await expect(solve(task)).rejects.toThrow(/IPOG needs more than the limit of 1 MiB/);
});

test('an interruption of a long construction gives a complete suite', async () => {
  const signals = new Signals();
  const monitor = new Monitor(({ fraction }) => fraction > 0 && signals.interrupt(), signals);
  const deadline = Date.now() + 3_600_000;
  const { rows } = await solve(
    { problem: uniform(3, 16, 4), settings: settings({ deadline, maxMemory: 0.5 }) },
    monitor,
  );
  expect(combinationsIn(rows, 4).size).toBe(1820 * 81);
});
