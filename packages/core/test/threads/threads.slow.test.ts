// These start real threads from the built workers.
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { Tinypool } from 'tinypool';
import { describe, expect, test, vi } from 'vitest';
import { solve } from '../../src/engine/solve.js';
import { call, callSync } from '../../src/threads/bridge.js';
import { LanePool } from '../../src/threads/lane-pool.js';
import { builtFile } from '../../src/support/node/built-file.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { Random } from '../../src/support/random.js';
import { ban, settings } from '../engine/problems.js';
import { tangledProblem } from '../engine/tangled-problems.js';

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

function constrained(seed, sizes, strength) {
  const random = new Random(seed);
  const cell = (column) => [column, random.below(sizes[column])];
  const rules = [0, 1, 2].map(() =>
    ban(
      sizes,
      random
        .shuffle([...sizes.keys()])
        .slice(0, 2)
        .map(cell),
    ),
  );
  return { ...plainProblem(sizes, strength), rules };
}

const LANES = { balanced: 2, thorough: 4 };

describe('1, 2 and 4 workers give the same rows', () => {
  /** Fails unless each run had lanes on as many threads as it could use: equal rows from one thread prove nothing. */
  const rowsBy = async (problem, changes, isGivenThreads = true) => {
    const results = [];
    for (const workers of [1, 2, 4]) {
      const pool = new LanePool();
      if (isGivenThreads) await pool.grow(Math.min(workers, LANES[changes.effort]));
      const tasks = vi.spyOn(Tinypool.prototype, 'run');
      const task = { problem, settings: settings({ ...changes, workers }) };
      const { rows, stats } = await solve(task, undefined, pool).finally(() => pool.close());
      const busy = tasks.mock.contexts.filter(
        (_, call) => tasks.mock.settledResults[call].value[0]?.work > 0,
      );
      expect(new Set(busy).size + 1, 'threads that searched').toBe(Math.min(workers, LANES[changes.effort]));
      tasks.mockRestore();
      results.push({ rows, stats });
    }
    return results;
  };

  // These are quick, and so would start no threads by themselves.
  test.each([
    ['tuned', 'balanced', [3, 3, 3, 3, 3, 3, 2], 3, 1],
    ['paper', 'balanced', [3, 3, 3, 2, 2, 2], 3, 3],
  ])('%s, %s', async (method, effort, sizes, strength, numRuns) => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const [one, ...more] = await rowsBy(constrained(seed, sizes, strength), {
          method,
          effort,
          seed: `${seed}`,
        });
        expect(more).toEqual([one, one]);
      }),
      { seed: 12, numRuns },
    );
  });

  test('on a listed table, with a bound that rises between rounds', async () => {
    const problem = tangledProblem({ width: 90, strength: 2, seed: 2 });
    const [one, ...more] = await rowsBy(problem, { effort: 'balanced' }, false);
    expect(one.stats).toMatchObject({ initial: 'greedy placement', optimal: true });
    expect(more).toEqual([one, one]);
  });

  // The first lane does not reach the bound of this one before the second has started.
  test('when lanes race for the bound', async () => {
    const [one, ...more] = await rowsBy(
      plainProblem([7, 7, 6, 6, 6, 6, 6, 5, 5], 2),
      {
        effort: 'thorough',
        onlyIpog: true,
        seed: 'covermin',
      },
      false,
    );
    expect(one.stats.optimal).toBe(true);
    expect(more).toEqual([one, one]);
  });
});

describe('a worker that dies gives an error', () => {
  test.each([
    ['exits.js', 'exit code 7'],
    ['throws.js', 'out of order'],
    ['absent.js', 'absent.js'],
  ])('%s, in the pool and behind an asynchronous call', async (name, reason) => {
    await expect(call(fixture(name), {}, {})).rejects.toThrow(reason);
    const pool = new LanePool(fixture(name));
    await pool.grow(2);
    await expect(pool.run([{ lane: 1 }], () => {})).rejects.toThrow(reason);
    await pool.close();
  });

  test('behind a blocked caller, which can only notice the silence', () => {
    expect(() => callSync(fixture('exits.js'), {}, undefined, 1)).toThrow('no sign of life');
  });

  test('when a job fails in the real worker', () => {
    expect(() => callSync(builtFile('job-worker'), {})).toThrow(
      expect.objectContaining({ code: 'INTERNAL', message: expect.stringContaining('worker') }),
    );
  });
});
