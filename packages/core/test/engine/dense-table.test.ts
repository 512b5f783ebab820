import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CombinationIndex } from '../../src/engine/coverage/combination-index.js';
import { DenseTable } from '../../src/engine/mpo/dense-table.js';
import { RewriteScorer } from '../../src/engine/mpo/paper/rewrite-scorer.js';
import { toGrid, toRows } from '../../src/engine/problem/grid.js';
import {
  combinationsIn,
  contextFor,
  endless,
  everyValidRow,
  satisfiableProblems,
  uniform,
} from './problems.js';

const textOf = (cells) =>
  cells
    .toSorted(([a], [b]) => a - b)
    .map((cell) => cell.join('='))
    .join(' ');

test('the index numbers all combinations densely, and decodes them', () => {
  fc.assert(
    fc.property(satisfiableProblems, ({ sizes, strength }) => {
      const index = new CombinationIndex(sizes, [...sizes.keys()], strength, 5);
      const rows = everyValidRow({ sizes, rules: [] });
      expect(index.size).toBe(combinationsIn(rows, strength).size);
      const numbers = new Set();
      for (const row of rows.slice(-40)) {
        const own = [...index.combinationsOf(row)];
        expect(new Set(own.map((number) => textOf(index.cellsOf(number))))).toEqual(
          combinationsIn([row], strength),
        );
        own.forEach((number) => numbers.add(number));
      }
      expect([...numbers].every((number) => number >= 5 && number < 5 + index.size)).toBe(true);
    }),
    { seed: 4, numRuns: 40 },
  );
});

test('losses, the missing list and the score of a rewrite equal a recount after any moves', () => {
  fc.assert(
    fc.property(satisfiableProblems, fc.nat(), (problem, seed) => {
      const { sizes, strength } = problem;
      const start = everyValidRow(problem).filter((_, index, all) => index % Math.ceil(all.length / 9) === 0);
      const { part, needed, random } = contextFor(problem, start, seed);
      const wanted = combinationsIn(start, strength);
      const table = new DenseTable(part, needed, toGrid(start, sizes.length), endless());
      const missingFrom = (rows) => {
        const covered = combinationsIn(rows, strength);
        return [...wanted].filter((text) => !covered.has(text));
      };

      for (let step = 0; step < 12; step++) {
        const row = table.rows[random.below(table.rows.length)];
        const column = random.below(sizes.length);
        if (step % 5 === 4 && table.rows.length > 1) table.removeRow(row);
        else table.setCell(row, column, random.below(sizes[column]));
      }

      const rows = toRows(table.snapshot());
      const missing = missingFrom(rows);
      const listed = Array.from({ length: table.missing.count }, (_, place) =>
        textOf(table.missing.cellsAt(place)),
      );
      expect(listed.sort()).toEqual(missing.toSorted());

      const scorer = new RewriteScorer(table);
      const lossOf = (at, columns) =>
        missingFrom(
          rows.with(
            at,
            rows[at].map((value, column) => (columns.includes(column) ? -1 : value)),
          ),
        ).length - missing.length;
      table.rows.forEach((row, at) => {
        sizes.forEach((_, column) =>
          expect(table.losses[row * sizes.length + column]).toBe(lossOf(at, [column])),
        );
        const columns = random.shuffle([...sizes.keys()]).slice(0, 3);
        scorer.examine(row, columns);
        expect(scorer.lossOf(0b111)).toBe(lossOf(at, columns));
        expect(scorer.lossOf(0b011)).toBe(lossOf(at, columns.slice(0, 2)));
      });
    }),
    { seed: 5, numRuns: 80 },
  );
});

test('an array with more rows than 32-bit tallies allow is counted rightly', () => {
  const rows = [...Array(70_000).fill([0, 0]), [0, 1]];
  const { part, needed } = contextFor(uniform(2, 2), rows);
  const table = new DenseTable(part, needed, toGrid(rows, 2), endless());
  expect([...table.losses.subarray(-4)]).toEqual([0, 0, 1, 1]);
  table.removeRow(70_000);
  expect(table.missing.count).toBe(1);
});
