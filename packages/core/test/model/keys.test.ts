import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellOfKey, INACTIVE_KEY, keyOf, keyOfCell, keyOfLabel } from '../../src/model/keys.js';

// Cache files hold these, so none may change.
test.each([
  ['safari', 'safari', 'safari'],
  ['size (XL)+[new]', 'size (XL)+[new]', 'size (XL)+[new]'],
  [1, '1', 1],
  ['1', "'1'", '1'],
  ['1.0', "'1.0'", '1.0'],
  ['true', "'true'", 'true'],
  [false, 'false', false],
  [null, 'null', null],
  ['', "''", ''],
  [' a', "' a'", ' a'],
  ['a, b=c', "'a, b=c'", 'a, b=c'],
  ['(none)', "'(none)'", '(none)'],
  ['[1]', "'[1]'", '[1]'],
  ['a\n\u001b[0m\u202e', "'a\\n\\u001b[0m\\u202e'", 'a\n\u001b[0m\u202e'],
  ['日本語 👩‍💻', '日本語 👩‍💻', '日本語 👩‍💻'],
  [undefined, 'undefined', { key: 'undefined' }],
  [NaN, 'NaN', { key: 'NaN' }],
  [-0, '-0', { key: '-0' }],
  [10n, '10n', { key: '10n' }],
  [[1, '1', []], "[1, '1', []]", { key: "[1, '1', []]" }],
  [{ b: 1, 'a a': null }, "{'a a': null, b: 1}", { key: "{'a a': null, b: 1}" }],
])('%o has the key %s', (value, key, cell) => {
  expect(keyOf(value)).toBe(key);
  expect(cellOfKey(key)).toEqual(cell);
});

test('what is not plain data has no key', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle, cycle);
  for (const value of [() => 1, Symbol('s'), new Date(0), new Map(), /a/, { deep: [new Set()] }, cycle]) {
    expect(keyOf(value)).toBeUndefined();
  }
});

test('data from another realm is plain data', () => {
  expect(keyOf(runInNewContext('({ a: [1] })'))).toBe('{a: [1]}');
});

test('a label is quoted only where it has to be', () => {
  expect(['guest', '404', 'null', '(none)', 'a\tb'].map(keyOfLabel)).toEqual([
    'guest',
    '404',
    'null',
    "'(none)'",
    "'a\\tb'",
  ]);
});

const awkwardText = fc.string({ unit: fc.constantFrom(..."'\\nu01[]{}, \n\0\ud800.e-") });
const data = fc.oneof(awkwardText, fc.anything({ withBigInt: true, stringUnit: 'binary', maxDepth: 2 }));

test('any key is printable, and survives the cache', () => {
  fc.assert(
    fc.property(data, (value) => {
      const key = keyOf(value)!;
      expect(key).not.toMatch(/[\p{Cc}\p{Cs}]/u);
      expect(key).not.toBe(INACTIVE_KEY);
      expect(keyOfCell(JSON.parse(JSON.stringify(cellOfKey(key))))).toBe(key);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a string is read back from its key, so no other value shares it', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        awkwardText,
        data.map((value) => keyOf(value)!),
      ),
      (text) => cellOfKey(keyOf(text)) === text,
    ),
    { seed: 1, numRuns: 1000 },
  );
});
