import { expect, it } from 'vitest';
import { writeSuite } from '../../packages/core/src/files/output/write-suite.js';
import { compileModel } from '../../packages/core/src/model/compile-model.js';
import { readModel, readSuite, rejectionOf } from '../../packages/core/test/files/reading.js';

// Inputs that once broke a reader or a writer, cut down to the part that mattered.

it.each([
  ['a name that starts like a stated delimiter', { 'sep=': ['a'], b: ['b'] }],
  ['a name that is a stated delimiter', { 'sep=;': ['a'] }],
  ['names that look like a row of a NIST array', { '1 5': ['a'], '7 -': ['b'] }],
  ['a name that UTF-8 cannot hold', { '\ud800\ufeff': ['a'], b: ['b'] }],
  ['a value that holds the header with another delimiter', { a: ['x\na,b\ny'], b: ['b'] }],
])('a suite with %s reads back', async (_, parameters) => {
  const { table } = compileModel({ parameters });
  const rows = [table.problem.sizes.map(() => 0)];
  for (const format of ['csv', 'tsv'] as const) {
    expect((await readSuite(await writeSuite(table, rows, format), { table })).rows).toEqual(rows);
  }
});

it('an array with a damaged first line is not read as a suite of one column', async () => {
  const { message } = await rejectionOf(readSuite('6 rows\n0 0 0\n0 1 1\n', {}, 'array.txt'));
  expect(message).toContain('start a NIST array with its row count');
});

it.each([
  [
    'one value repeated with ever new aliases',
    `A: ${Array.from({ length: 100_000 }, (_, n) => `a|${n}`)}`,
    [1],
  ],
  [
    'one long parameter taken in again and again',
    `A: ${[...Array(1000).keys()]}\nB: ${Array(200_000).fill('<A>')}`,
    [1000, 1000],
  ],
])('a PICT model with %s does not hang', (_, text, sizes) => {
  expect(readModel(text).table.problem.sizes).toEqual(sizes);
});
