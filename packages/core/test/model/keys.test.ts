import { runInNewContext, runInThisContext } from 'node:vm';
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
  ['[Date 1970-01-01]', "'[Date 1970-01-01]'", '[Date 1970-01-01]'],
])('%o has the key %s', (value, key, cell) => {
  expect(keyOf(value)).toBe(key);
  expect(cellOfKey(key)).toEqual(cell);
});

// Cache files hold these too. Each is made in this realm and in another.
test.each([
  ['(function parse() {})', '[Function parse]'],
  ['(class Cart {})', '[Function Cart]'],
  ['(function parse() {}).bind(null)', "[Function 'bound parse']"],
  ['new Date(0)', '[Date 1970-01-01]'],
  ['new Date(1)', '[Date 1970-01-01T00:00:00.001Z]'],
  ['new Date(NaN)', '[Date invalid]'],
  ['/^[a-z]\\d$/gi', '[RegExp /^[a-z]\\d$/gi]'],
  ['/a b/', "[RegExp '/a b/']"],
  ['new RegExp("\\0")', "[RegExp '/\\u0000/']"],
  ['new URL("HTTPS://example.com")', '[URL https://example.com/]'],
  ['new URL("a:b]")', "[URL 'a:b]']"],
  ['new Uint8Array()', '[Uint8Array]'],
  ['Uint8Array.of(1, 2)', '[Uint8Array 1 2]'],
  ['Buffer.from([1, 2])', '[Buffer 1 2]'],
  ['Float64Array.of(-0, NaN, 0.5)', '[Float64Array -0 NaN 0.5]'],
  ['BigInt64Array.of(1n)', '[BigInt64Array 1n]'],
  ['({ at: [new Date(0)], by: Number })', '{at: [[Date 1970-01-01]], by: [Function Number]}'],
])('%s has the key %s', (code, key) => {
  expect(
    [runInThisContext(code), runInNewContext(code, { URL, Buffer })].map((value) => keyOf(value)),
  ).toEqual([key, key]);
  expect(cellOfKey(key)).toEqual({ key });
});

test('what has no stable, short text has no key', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle, cycle);
  const unnamed = [() => 1, (() => 1).bind(null), new Function(), { default() {} }.default];
  const zoned = Object.assign(new Date(0), { zone: 'Asia/Tokyo' });
  const binary = [new Uint8Array(33), new ArrayBuffer(1), new DataView(new ArrayBuffer(1))];
  for (const value of [...unnamed, Symbol('s'), zoned, new Map(), ...binary, { deep: [new Set()] }, cycle]) {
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
const data = fc.oneof(
  awkwardText,
  fc.anything({ withBigInt: true, withDate: true, stringUnit: 'binary', maxDepth: 2 }),
);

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
