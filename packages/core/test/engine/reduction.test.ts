import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexBlocks } from '../../src/engine/coverage/combination-index.js';
import { strongerThan } from '../../src/engine/coverage/implications.js';
import { withMergedColumns } from '../../src/engine/coverage/merge-columns.js';
import { askedCombinations } from '../../src/engine/coverage/needed-combinations.js';
import { hasBit } from '../../src/support/bits.js';
import { contextFor, endless } from './problems.js';
import { askedIn, askedInAll, tangledProblems, textOf } from './tangled-problems.js';

const problems = tangledProblems({ min: 3, max: 9 });
const numbersIn = (index, bits) => [...Array(index.size).keys()].filter((number) => hasBit(bits, number));

test('rows that cover the columns left after merging cover those that were merged', () => {
  let merged = 0;
  fc.assert(
    fc.property(problems, ({ problem, valid }) => {
      const { part, solver } = contextFor(problem, valid);
      const [{ columns }] = withMergedColumns(part, solver).blocks;
      merged += part.blocks[0].columns.length - columns.length;
      // If any combination could be lost, the rows without it would still cover the columns that are left.
      const wanted = askedInAll(problem, valid, columns).size;
      const [whole, left] = [undefined, columns].map((own) => valid.map((row) => askedIn(problem, row, own)));
      for (const text of new Set(whole.flat()))
        expect(new Set(left.filter((_, row) => !whole[row].includes(text)).flat()).size).toBeLessThan(wanted);
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(merged).toBeGreaterThan(100);
});

test('a dropped combination is in every row that has the stronger one, and some combination is never dropped', () => {
  let dropped = 0;
  fc.assert(
    fc.property(problems, ({ problem, valid }) => {
      const { part, needed, implications } = contextFor(problem, valid);
      const [index] = indexBlocks(part.sizes, part.blocks);
      const holds = (row, number) => index.cellsOf(number).every(([column, value]) => row[column] === value);
      const stronger = (number) => strongerThan(index.cellsOf(number), index, needed, implications);
      for (const first of numbersIn(index, needed)) {
        const seen = [first];
        for (let next = stronger(first); next >= 0; next = stronger(next)) {
          expect(seen).not.toContain(next);
          seen.push(next);
        }
        const holders = valid.filter((row) => holds(row, seen.at(-1)));
        expect(holders.length > 0 && holders.every((row) => holds(row, first))).toBe(true);
        dropped += Number(seen.length > 1);
      }
    }),
    { seed: 2, numRuns: 100 },
  );
  expect(dropped).toBeGreaterThan(500);
});

test('what rows cover is found exactly, and propagation in bulk rules out only what is impossible', () => {
  let ruledOut = 0;
  fc.assert(
    fc.property(problems, ({ problem, valid }) => {
      const { part, needed, solver } = contextFor(problem, valid);
      const [index] = indexBlocks(part.sizes, part.blocks);
      const textsIn = (bits) =>
        new Set(numbersIn(index, bits).map((number) => textOf(index.cellsOf(number))));
      const possible = askedInAll(problem, valid);
      expect(textsIn(needed)).toEqual(possible);
      const left = textsIn(askedCombinations(part, endless(), solver));
      expect([...possible].filter((text) => !left.has(text))).toEqual([]);
      ruledOut += textsIn(askedCombinations(part, endless())).size - left.size;
    }),
    { seed: 3, numRuns: 100 },
  );
  expect(ruledOut).toBeGreaterThan(500);
});
