// The walks over column sets, and the table that has no entries, against brute force.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newSolver } from '../../src/engine/constraints/solver.js';
import { countLosses } from '../../src/engine/coverage/count-losses.js';
import { WHOLE } from '../../src/engine/coverage/prefix-walk.js';
import { joinSamples, sampleMissing } from '../../src/engine/coverage/sample-missing.js';
import { tallyBlocks } from '../../src/engine/coverage/verifier.js';
import { RewriteScorer } from '../../src/engine/mpo/paper/rewrite-scorer.js';
import { WalkedTable } from '../../src/engine/mpo/walked/walked-table.js';
import { toGrid, toRows } from '../../src/engine/problem/grid.js';
import { splitIntoParts } from '../../src/engine/problem/part.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { completeByWalks } from '../../src/engine/search/complete-by-walks.js';
import { LocalLanes } from '../../src/engine/search/lane.js';
import { Monitor } from '../../src/engine/search/monitor.js';
import { Walker } from '../../src/engine/search/walker.js';
import { Random } from '../../src/support/random.js';
import {
  ban,
  combinationsIn,
  endless,
  everyValidRow,
  satisfiableProblems,
  settings,
  subsets,
  uniform,
} from './problems.js';

/** Random rows. Wide ones, at a low strength, cross the words and quads in which columns and values are held. */
const arrays = fc
  .record({
    form: fc.constantFrom([4, 1], [7, 2], [8, 3], [8, 4], [8, 5], [8, 6], [70, 2], [34, 3]),
    rowCount: fc.integer({ min: 2, max: 40 }),
    seed: fc.nat(),
  })
  .map(({ form: [width, strength], rowCount, seed }) => {
    const random = new Random(seed);
    const sizes = Array.from({ length: width }, () => 1 + random.below(4));
    const rows = Array.from({ length: width > 30 ? 2 + (rowCount % 9) : rowCount }, () =>
      sizes.map((size) => random.below(size)),
    );
    const problem = plainProblem(sizes, strength);
    return { problem, part: splitIntoParts(problem)[0], rows, grid: toGrid(rows, width), seed };
  });

const shares = (count) => Array.from({ length: count }, (_, index) => ({ index, count }));
const textOf = (cells) =>
  cells
    .toSorted(([a], [b]) => a - b)
    .map((cell) => cell.join('='))
    .join(' ');

/** For each cell, the combinations among `needed` that hold it and that only its row covers. Absent rows have none. */
function lossesByHand(rows, width, strength, needed?) {
  const losses = new Int32Array(rows.length * width);
  for (const columns of subsets(width, strength)) {
    const texts = rows.map((row) => row && textOf(columns.map((column) => [column, row[column]])));
    texts.forEach((text, row) => {
      if (!text || texts.indexOf(text) !== texts.lastIndexOf(text) || needed?.has(text) === false) return;
      for (const column of columns) losses[row * width + column]++;
    });
  }
  return losses;
}

test('any number of shares adds up to what brute force counts', () => {
  fc.assert(
    fc.property(arrays, fc.integer({ min: 1, max: 5 }), ({ problem, part, rows, grid }, count) => {
      const losses = shares(count)
        .map((share) => countLosses({ part, grid }, endless(), share))
        .reduce((total, share) => total.map((loss, cell) => loss + share[cell]));
      expect(losses).toEqual(lossesByHand(rows, grid.width, problem.strength));
      const tallies = shares(count).map((share) => tallyBlocks(problem, rows, endless(), share));
      expect(tallies.reduce((sum, { covered }) => sum + covered, 0)).toBe(
        combinationsIn(rows, problem.strength).size,
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a sample of the missing combinations is the same for any number of shares', () => {
  const [part] = splitIntoParts(uniform(3, 9, 3));
  const rows = [Array(9).fill(0), Array(9).fill(1)];
  const request = { part, block: part.blocks[0], grid: toGrid(rows, 9), most: 300 };
  const [one, three] = [1, 3].map((count) =>
    joinSamples(
      shares(count).map((share) => sampleMissing(request, endless(), share)),
      request,
    ),
  );
  expect(three).toEqual(one);
  expect(one.count).toBe(84 * 25);
  expect(one.cells.length / 6).toBeGreaterThan(100);
  expect(one.cells.length / 6).toBeLessThanOrEqual(300);
});

test('through any changes, a walked table has the true losses, and lists just what the first array had and has lost', () => {
  fc.assert(
    fc.property(arrays, ({ problem: { strength, sizes }, part, rows: first, grid, seed }) => {
      const random = new Random(seed, 'changes');
      const rows = structuredClone(first);
      const needed = combinationsIn(rows, strength);
      const table = new WalkedTable(part, grid, countLosses({ part, grid }, endless(), WHOLE));
      for (let step = 0; step < 30; step++) {
        const [row, column] = [table.rows[random.below(table.rows.length)], random.below(sizes.length)];
        if (step === 10) {
          table.removeRow(row);
          rows[row] = undefined;
        } else table.setCell(row, column, (rows[row][column] = random.below(sizes[column])));
      }
      expect(table.losses).toEqual(lossesByHand(rows, sizes.length, strength, needed));
      const covered = combinationsIn(rows.filter(Boolean), strength);
      const missing = Array.from({ length: table.missing.count }, (_, place) =>
        textOf(table.missing.cellsAt(place)),
      );
      expect(missing.sort()).toEqual([...needed].filter((text) => !covered.has(text)).sort());

      const [row] = table.rows;
      const columns = random.shuffle([...sizes.keys()]).slice(0, strength);
      const scorer = new RewriteScorer(table);
      scorer.examine(row, columns);
      const blanked = rows.with(
        row,
        rows[row].map((value, column) => (columns.includes(column) ? -1 : value)),
      );
      const left = combinationsIn(blanked.filter(Boolean), strength);
      expect(scorer.lossOf(-1)).toBe(
        [...covered].filter((text) => needed.has(text) && !left.has(text)).length,
      );
    }),
    { seed: 2, numRuns: 40 },
  );
});

async function completed(problem, start?) {
  const [part] = splitIntoParts(problem);
  const task = { settings: settings(), walker: new Walker(new LocalLanes(), 1, new Monitor()) };
  const context = { solver: newSolver(part), random: new Random(1), meter: endless() };
  return toRows(
    (await completeByWalks(part, start && { name: 'given', rows: start }, 0, task, context)).grid,
  );
}

test('walks complete an array under any rules', async () => {
  await fc.assert(
    fc.asyncProperty(satisfiableProblems, fc.boolean(), async (problem, hasStart) => {
      const valid = everyValidRow(problem);
      const rows = await completed(problem, hasStart ? [problem.sizes.map(() => 0)] : undefined);
      expect(valid.map(String)).toEqual(expect.arrayContaining(rows.map(String)));
      expect(combinationsIn(rows, problem.strength)).toEqual(combinationsIn(valid, problem.strength));
    }),
    { seed: 3, numRuns: 80 },
  );
});

test.each([0, 120])('walks complete %i equal rows that lack more than one list holds', async (count) => {
  const problem = uniform(4, 14, 3);
  problem.rules = [
    ban(problem.sizes, [
      [0, 1],
      [1, 1],
    ]),
  ];
  const rows = await completed(problem, Array(count).fill(Array(14).fill(0)));
  expect(rows.filter(([a, b]) => a === 1 && b === 1)).toEqual([]);
  expect(combinationsIn(rows, 3).size).toBe(364 * 64 - 12 * 4);
  expect(rows.length - count).toBeLessThan(330);
});
