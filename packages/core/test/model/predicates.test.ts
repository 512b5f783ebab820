import { expect, test } from 'vitest';
import { fresh, invalid } from '../../src/model/markers.js';
import { allowedBy, refusalOf } from './helpers.js';

const parameters = { mode: ['on', 'off'], name: ['ab', 'c'] };

test.each([
  [
    ({ name }) => name.x.y,
    /constraints\[0\] threw "Cannot read .*" for name=ab\. Make it return true or false/,
  ],
  [({ mode }) => mode === 'on' || undefined, /constraints\[0\] returned undefined for mode=off\./],
  [() => 1, /returned 1\. Make/],
  [async () => true, /returned an instance of Promise/],
  [({ nme }) => nme !== 'c', /reads nme, which is not a parameter\. Did you mean name\?/],
  [({ nme }) => nme.length > 0, /reads nme/],
  [(row) => (row.mode = 'on') === 'on', /must not assign to mode/],
])('a faulty predicate is an error (%#)', (predicate, message) => {
  expect(refusalOf({ parameters, constraints: [predicate] })).toMatchObject({
    code: 'INVALID_MODEL',
    message: expect.stringMatching(message),
  });
});

test('what a predicate threw is the cause', () => {
  const thrown = new RangeError('no');
  expect(
    refusalOf({
      parameters,
      constraints: [
        () => {
          throw thrown;
        },
      ],
    }).cause,
  ).toBe(thrown);
});

test('a predicate that depends on more than the row is refused', () => {
  let calls = 0;
  const { message } = refusalOf({
    parameters,
    constraints: [(row) => row[calls++ % 2 ? 'mode' : 'name'] !== ''],
  });
  expect(message).toContain('Make it depend on the row alone');
});

test('a predicate may spread, list or serialise its row', () => {
  const constraints = [
    (row) => JSON.stringify(row).includes('"on"'),
    (row) => ({ ...row }).name === 'c' && 'mode' in row,
  ];
  expect(allowedBy({ parameters, constraints })).toEqual(['mode=on, name=c']);
});

test('each predicate gets one instance of a fresh value', () => {
  const seen: object[][] = [[], []];
  const constraints = seen.map(
    (list) =>
      ({ mode, cart }) =>
        list.push(cart) > 0 && mode !== '',
  );
  allowedBy({ parameters: { ...parameters, cart: { new: fresh(() => ({})) } }, constraints });
  expect(seen.map((list) => [list.length, new Set(list).size])).toEqual([
    [2, 1],
    [2, 1],
  ]);
  expect(seen[0][0]).not.toBe(seen[1][0]);
});

const when = { name: "mode == 'on'" };

test('a predicate may throw on what `when` rules out', () => {
  const constraints = [({ mode, name }) => mode === 'off' || name.length === 1];
  expect(allowedBy({ parameters, when, constraints })).toEqual(['mode=on, name=c', 'mode=off, name=(none)']);
});

test('so may another `when`', () => {
  const model = {
    parameters: { extra: [1], ...parameters },
    when: { extra: ({ mode, name }) => mode === 'on' && name.length === 1, ...when },
  };
  expect(allowedBy(model)).toEqual([
    'extra=1, mode=on, name=c',
    'extra=(none), mode=on, name=ab',
    'extra=(none), mode=off, name=(none)',
  ]);
});

test('but not on an inactive parameter that a row can hold', () => {
  const { message } = refusalOf({ parameters, when, constraints: [({ name }) => name.length === 1] });
  expect(message).toMatch(/threw .* for name=\(none\)\..* name is undefined where its `when` is false/);
});

test('a predicate may throw on two invalid values, but not on one', () => {
  const risky = { a: ['x', invalid(null)], b: ['y', invalid(null)] };
  expect(allowedBy({ parameters: risky, constraints: [({ a, b }) => (a ?? b).length === 1] })).toHaveLength(
    3,
  );
  expect(refusalOf({ parameters: risky, constraints: [({ a }) => a.length === 1] }).message).toContain(
    'for a=null',
  );
});
