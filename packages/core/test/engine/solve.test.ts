import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { certify } from '../../src/engine/certify.js';
import { cumulativeCoverage } from '../../src/engine/coverage/cumulative-coverage.js';
import { checkCoverage } from '../../src/engine/coverage/verifier.js';
import { FREE, plainProblem } from '../../src/engine/problem/problem.js';
import { LocalLanes } from '../../src/engine/search/lane.js';
import { Monitor } from '../../src/engine/search/monitor.js';
import { Signals } from '../../src/engine/search/signals.js';
import { Walker } from '../../src/engine/search/walker.js';
import { solve } from '../../src/engine/solve.js';
import { ban, combinationsIn, everyValidRow, satisfiableProblems, settings, uniform } from './problems.js';

test.each(['tuned', 'paper'])(
  '%s: every row is valid, all that is possible is covered, best rows first',
  async (method) => {
    await fc.assert(
      fc.asyncProperty(satisfiableProblems, async (problem) => {
        const { strength } = problem;
        const valid = everyValidRow(problem);
        const { rows, stats } = await solve({ problem, settings: settings({ method }) });
        expect(valid.map(String)).toEqual(expect.arrayContaining(rows.map(String)));
        expect(combinationsIn(rows, strength)).toEqual(combinationsIn(valid, strength));
        expect(stats.combinations).toBe(combinationsIn(valid, strength).size);
        expect(stats.lowerBound).toBeLessThanOrEqual(rows.length);

        const curve = cumulativeCoverage(problem, rows);
        for (const at of [1, 2, rows.length >> 1].filter((at) => at < rows.length)) {
          const options = rows
            .slice(at)
            .map((row) => combinationsIn([...rows.slice(0, at), row], strength).size);
          expect(curve[at]).toBe(Math.max(...options));
        }
      }),
      { seed: 10, numRuns: 50 },
    );
  },
);

test('shrinking keeps what a partial suite covers, in no more rows', async () => {
  await fc.assert(
    fc.asyncProperty(satisfiableProblems, async (problem) => {
      const given = everyValidRow(problem)
        .filter((_, index) => index % 7 === 0)
        .slice(0, 20)
        .map((row, index) => row.with(index % row.length, FREE));
      const start = { name: 'given', rows: given };
      const { rows } = await solve({ problem, settings: settings(), start, onlyShrink: true });
      expect(rows.length).toBeLessThanOrEqual(given.length);
      const covered = combinationsIn(rows, problem.strength);
      expect([...combinationsIn(given, problem.strength)].filter((text) => !covered.has(text))).toEqual([]);
    }),
    { seed: 11, numRuns: 40 },
  );
});

test('a first array with invalid rows and gaps is mended', async () => {
  const problem = uniform(3, 4);
  problem.rules = [
    ban(problem.sizes, [
      [0, 0],
      [1, 0],
    ]),
  ];
  const start = {
    name: 'given',
    rows: [
      [0, 0, 0, 0],
      [1, FREE, 2, 2],
    ],
  };
  const { rows, stats } = await solve({ problem, settings: settings(), start });
  expect(stats.initial).toBe('given');
  expect(combinationsIn(rows, 2)).toEqual(combinationsIn(everyValidRow(problem), 2));
});

test.each([
  [[5, 4, 2, 2], 2, 20],
  [Array(11).fill(2), 2, 7],
  [Array(5).fill(2), 3, 10],
])('sizes %j at strength %i stop at their proven minimum of %i', async (sizes, strength, minimum) => {
  const { stats, work } = await solve({
    problem: plainProblem(sizes, strength),
    settings: settings({ effort: 'thorough', onlyIpog: true }),
  });
  expect(stats).toMatchObject({ rows: minimum, lowerBound: minimum, optimal: true });
  expect(work).toBeLessThan(3e7);
});

test('a value with more partners than its column mates raises the bound', async () => {
  // No pair of columns has more than 5 possible combinations, but each value of the first needs 3 rows.
  const problem = plainProblem([2, 3, 3], 2);
  problem.rules = [1, 2].flatMap((value) => [
    ban(problem.sizes, [
      [0, 0],
      [1, value],
    ]),
    ban(problem.sizes, [
      [0, 1],
      [2, value],
    ]),
  ]);
  expect((await solve({ problem, settings: settings() })).stats.lowerBound).toBe(6);
});

test('many partial required rows share rows, and kept rows stay first', async () => {
  const problem = uniform(2, 12, 1);
  problem.required = problem.sizes.map((_, column) => problem.sizes.map(() => FREE).with(column, 1));
  expect((await solve({ problem, settings: settings() })).rows).toHaveLength(2);
  const kept = [Array(12).fill(0), [...Array(11).fill(1), FREE]];
  expect((await solve({ problem, kept, settings: settings() })).rows).toEqual([kept[0], Array(12).fill(1)]);
});

test('a suite far larger than a greedy one is replaced', async () => {
  const problem = uniform(2, 10);
  const start = { name: 'given', rows: everyValidRow(problem) };
  const { stats } = await solve({ problem, settings: settings(), start, onlyShrink: true });
  expect(stats).toMatchObject({ initialRows: 1024, rows: 6 });
});

test('weights settle only the cells that coverage leaves open', async () => {
  const problem = { ...plainProblem([6, 2], 1), weights: [Array(6).fill(1), [1, 5]] };
  const { rows } = await solve({ problem, settings: settings() });
  expect(rows.map((row) => row[1]).sort()).toEqual([0, 1, 1, 1, 1, 1]);
});

test('an interruption gives the best suite so far', async () => {
  const signals = new Signals();
  const onProgress = ({ phase }) => phase === 'optimize' && signals.interrupt();
  const task = { problem: uniform(6, 30), settings: settings({ deadline: Date.now() + 3_600_000 }) };
  const { rows } = await solve(task, new Monitor(onProgress, signals));
  expect(combinationsIn(rows, 2).size).toBe(435 * 36);
});

describe('the last check refuses', () => {
  const problem = {
    ...uniform(2, 2),
    rules: [
      ban(
        [2, 2],
        [
          [0, 1],
          [1, 1],
        ],
      ),
    ],
  };
  const good = [
    [0, 0],
    [0, 1],
    [1, 0],
  ];
  test.each([
    ['a row is invalid', { problem }, [...good, [1, 1]]],
    ['a row is invalid', { problem }, [...good, [0, FREE]]],
    ['a combination is missing', { problem }, good.slice(1)],
    [
      'a combination was lost',
      { problem, start: { rows: good.slice(0, 2) }, onlyShrink: true },
      good.slice(1),
    ],
  ])('%s', async (reason, task, rows) => {
    const walker = new Walker(new LocalLanes(), 1, new Monitor());
    await expect(certify({ ...task, settings: settings() }, { rows }, new Monitor(), walker)).rejects.toThrow(
      reason,
    );
  });
});

describe('with invalid values', () => {
  const withInvalid = (sizes, strength, invalidValues) => ({
    ...plainProblem(sizes, strength),
    invalidValues: sizes.map((_, column) => invalidValues[column] ?? []),
  });

  test('a partial row that only an invalid value can complete covers nothing', async () => {
    const problem = withInvalid([2, 2, 2], 2, { 2: [1] });
    problem.rules = [ban(problem.sizes, [...[1, 1, 0].entries()])];
    const rows = [
      [1, 1, FREE],
      [0, 0, 0],
    ];
    expect(checkCoverage(problem, rows)).toMatchObject({ covered: 3, possible: 11, invalidRows: [0] });
    expect(cumulativeCoverage(problem, rows)).toEqual([0, 3]);
    const start = { name: 'given', rows };
    expect((await solve({ problem, settings: settings(), start, onlyShrink: true })).rows).toEqual([rows[1]]);
  });

  test.each([
    ['tuned', 1, []],
    ['paper', 1, []],
    ['paper', 2, [{ columns: [0, 1, 2], strength: 1 }]],
  ])('%s at strength %i: a value that asks only for a row keeps one', async (method, strength, groups) => {
    const problem = { ...withInvalid([3, 2, 2], strength, { 0: [2] }), groups };
    const start = {
      name: 'given',
      rows: [
        [2, 0, 0],
        [2, 1, 1],
        [2, 0, 1],
      ],
    };
    const { rows } = await solve({ problem, settings: settings({ method }), start });
    expect(rows.filter(([first]) => first === 2)).toHaveLength(1);
  });

  test('the rows of all of them count towards the limits before any is built', async () => {
    const problem = withInvalid([300, 300, 300], 3, { 0: [...Array(300).keys()].slice(1) });
    await expect(solve({ problem, settings: settings() })).rejects.toThrow(/27,000,000 rows.*MiB/);
    const roomy = settings({ maxMemory: 1e6, maxRows: 100_000 });
    await expect(solve({ problem, settings: roomy })).rejects.toThrow('at least 27,000,000 rows');
  });

  test('one that no row can hold adds nothing to the limit on rows', async () => {
    const problem = withInvalid([2, 3, 3], 3, { 0: [1] });
    problem.rules = [ban(problem.sizes, [[0, 1]])];
    expect((await solve({ problem, settings: settings({ maxRows: 9 }) })).rows).toHaveLength(9);
  });
});

test('a whole required row joins a partial one, and appears once', async () => {
  const required = [
    [1, FREE, FREE],
    [1, 1, 0],
    [1, 1, 0],
    [FREE, 1, 0],
    [0, 0, 1],
  ];
  const { rows } = await solve({ problem: { ...uniform(2, 3, 1), required }, settings: settings() });
  expect(rows).toEqual([required[1], required[4]]);
});
