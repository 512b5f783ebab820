import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexBlocks } from '../../src/engine/coverage/combination-index.js';
import { askedCombinations, scannedRows } from '../../src/engine/coverage/needed-combinations.js';
import { RareScan } from '../../src/engine/coverage/rare-scan.js';
import { placeMissing } from '../../src/engine/initial/place-missing.js';
import { ListedTable } from '../../src/engine/mpo/listed-table.js';
import { Leap } from '../../src/engine/mpo/tuned/leap.js';
import { TunedSearch } from '../../src/engine/mpo/tuned/tuned-search.js';
import { toGrid, toRows } from '../../src/engine/problem/grid.js';
import { Objective } from '../../src/engine/problem/objective.js';
import { splitIntoParts } from '../../src/engine/problem/part.js';
import { agreesWith, FREE, plainProblem } from '../../src/engine/problem/problem.js';
import { Monitor } from '../../src/engine/search/monitor.js';
import { Signals } from '../../src/engine/search/signals.js';
import { solve } from '../../src/engine/solve.js';
import { Meter } from '../../src/support/meter.js';
import { Random } from '../../src/support/random.js';
import {
  combinationsIn,
  contextFor,
  endless,
  everyValidRow,
  satisfiableProblems,
  settings,
} from './problems.js';
import { askedInAll, tangledProblems, textOf } from './tangled-problems.js';

const anyProblems = fc.oneof(
  tangledProblems({ min: 3, max: 10 }),
  satisfiableProblems.map((problem) => ({ problem, valid: everyValidRow(problem) })),
);
const holders = (rows, cells) =>
  rows.filter((row) => cells.every(([column, value]) => row[column] === value));

function expectComplete(problem, valid, rows) {
  const known = new Set(valid.map(String));
  expect(rows.filter((row) => !known.has(String(row)))).toEqual([]);
  expect(askedInAll(problem, rows)).toEqual(askedInAll(problem, valid));
}

test.each([1, 2])(
  'the scan finds the combinations in fewer than %i rows, among many rows and values',
  (enough) => {
    for (const [strength, rowCount] of [
      [1, 20],
      [2, 70],
      [3, 150],
    ]) {
      const random = new Random(strength);
      const sizes = Array.from({ length: 14 }, () => 1 + random.below(8));
      const rows = Array.from({ length: rowCount }, () => sizes.map((size) => random.below(size + 1) - 1));
      const [part] = splitIntoParts(plainProblem(sizes, strength));
      const [index] = indexBlocks(sizes, part.blocks);
      const found = [];
      new RareScan(index, scannedRows(part, toGrid(rows, sizes.length)), endless()).run(
        askedCombinations(part, endless()),
        enough,
        (first, rare) =>
          found.push(...[...Array(32).keys()].filter((bit) => (rare >> bit) & 1).map((bit) => first + bit)),
      );
      const all = [...Array(index.size).keys()];
      expect(found).toEqual(all.filter((number) => holders(rows, index.cellsOf(number)).length < enough));
    }
  },
);

test('losses and the missing list equal a recount of what is listed, after any moves', () => {
  fc.assert(
    fc.property(anyProblems, fc.nat(), ({ problem, valid }, seed) => {
      const { sizes } = problem;
      const start = valid.filter((_, at) => at % Math.ceil(valid.length / 9) === 0);
      const context = contextFor(problem, start, seed);
      const { random } = context;
      const table = new ListedTable(context, toGrid(start, sizes.length), endless());
      expect(table.confirm(endless())).toBe(true);
      const removed = [];
      for (let step = 0; step < 20; step++) {
        const [row, column] = [table.rows[random.below(table.rows.length)], random.below(sizes.length)];
        if (step % 7 === 3 && table.rows.length > 1) table.removeRow(removed[removed.push(row) - 1]);
        else if (step === 12 && removed.length > 0) table.restoreRow(removed.pop());
        else if (step === 15) table.confirm(endless());
        else table.setCell(row, column, random.below(sizes[column]));
      }

      const rows = toRows(table.snapshot());
      const listed = Array.from({ length: table.listedCount }, (_, number) => table.cellsOf(number));
      const missing = Array.from({ length: table.missing.count }, (_, place) => table.missing.cellsAt(place));
      expect(missing.map(textOf).sort()).toEqual(
        listed
          .filter((cells) => holders(rows, cells).length === 0)
          .map(textOf)
          .sort(),
      );
      const losses = rows.map((row) => row.map(() => 0));
      listed.forEach((cells, number) => {
        const own = holders(rows, cells);
        if (own.length === 1)
          for (const [column] of cells)
            losses[rows.indexOf(own[0])][column] += table.extraWeights[number] + 1;
      });
      const lossesOf = (row) => [...table.losses.subarray(row * sizes.length, (row + 1) * sizes.length)];
      expect(table.rows.map(lossesOf)).toEqual(losses);
    }),
    { seed: 4, numRuns: 100 },
  );
});

test('placing completes an array around its required rows, and MPO on a listed table keeps it complete', () => {
  let removed = 0;
  fc.assert(
    fc.property(anyProblems, fc.nat(), ({ problem, valid }, seed) => {
      const context = contextFor(problem, valid, seed);
      const { part, implications } = context;
      const given = seed % 2 === 0 ? [] : [valid[seed % valid.length]];
      part.required = given.map((row) => row.with(0, FREE));
      const start = toGrid(given, part.sizes.length);
      const placed = toRows(placeMissing(part, start, implications, { ...context, meter: endless() }));
      expectComplete(problem, valid, placed);

      const padded = toGrid([...placed, ...valid.slice(0, 40)], part.sizes.length);
      const search = new TunedSearch({ ...context, isTangled: seed % 3 > 0, mostListed: seed % 50 }, padded);
      search.run(new Meter(1e6));
      const rows = toRows(search.best);
      expectComplete(problem, valid, rows);
      expect(part.required.every((wanted, at) => agreesWith(rows[at], wanted))).toBe(true);
      removed += padded.rowCount - rows.length;
    }),
    { seed: 5, numRuns: 120 },
  );
  expect(removed).toBeGreaterThan(1000);
});

test('a tangled problem of some thirty columns is placed, shrunk and bounded rightly', async () => {
  const origins = [];
  await fc.assert(
    fc.asyncProperty(tangledProblems({ min: 28, max: 34 }, [2], 1.6), async ({ problem, valid }) => {
      const { rows, stats } = await solve({ problem, settings: settings() });
      expectComplete(problem, valid, rows);
      expect(stats.lowerBound).toBeLessThanOrEqual(rows.length);
      origins.push(stats.initial);
    }),
    { seed: 6, numRuns: 12 },
  );
  expect(origins).toContain('greedy placement');
});

test('with no room for a dense table, pairs are still shrunk', async () => {
  const problem = plainProblem([9, 9, 9, 9, ...Array(500).fill(2)], 2);
  const tight = settings({ effort: 'balanced', onlyIpog: true, maxMemory: 4 });
  const signals = new Signals();
  const seen = new Set();
  const stopAtFirstGain = ({ rows }) => rows && seen.add(rows).size > 1 && signals.interrupt();
  const { rows, stats } = await solve({ problem, settings: tight }, new Monitor(stopAtFirstGain, signals));
  expect(stats.rows).toBeLessThan(stats.initialRows);
  expect(
    combinationsIn(
      rows.map((row) => row.slice(0, 30)),
      2,
    ).size,
  ).toBe(6 * 81 + 4 * 26 * 18 + 325 * 4);
});

test('a leap that has gone below a new bound takes back just the rows that it must', () => {
  const problem = plainProblem([2, 2, 2], 2);
  const rows = everyValidRow(problem);
  const table = new ListedTable(contextFor(problem, rows), toGrid(rows, 3), endless());
  const leap = new Leap(table);
  for (const row of [7, 6, 5, 4, 3, 2]) {
    table.removeRow(row);
    leap.onRemoved(row);
  }
  leap.respect(new Objective(2));
  expect(table.rows).toEqual([0, 1]);
  leap.respect(new Objective(4));
  expect(table.rows).toEqual([0, 1, 2, 3]);
});
