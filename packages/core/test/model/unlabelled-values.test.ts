import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { generateSync } from '../../src/library/generate.js';
import { optimize } from '../../src/library/optimize.js';
import { verify } from '../../src/library/verify.js';
import { compileModel } from '../../src/model/compile-model.js';
import { keyOf } from '../../src/model/keys.js';
import { fresh, invalid } from '../../src/model/markers.js';
import { allowedBy, refusalOf } from './helpers.js';

function gzip() {}
function brotli() {}
const otherGzip = { gzip() {} }.gzip;
const day = () => new Date('2024-01-31');
const warningsOf = (values: unknown) => compileModel({ parameters: { values } }).warnings;

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe('functions, dates and the like', () => {
  const parameters = { codec: [gzip, brotli], at: [day(), { on: /a/ }] };

  test('are named by themselves or by an equal value in include and exclude', () => {
    const exclude = [
      { codec: gzip, at: day() },
      { at: { on: /a/ }, codec: [brotli] },
    ];
    expect(allowedBy({ parameters, exclude })).toEqual([
      'codec=[Function gzip], at={on: [RegExp /a/]}',
      'codec=[Function brotli], at=[Date 2024-01-31]',
    ]);
    expect(compileModel({ parameters, include: exclude.slice(0, 1) }).table.problem.required).toEqual([
      [0, 0],
    ]);
  });

  test('are named by their keys in expressions and in rows from JSON', () => {
    const constraints = ["codec != '[Function gzip]' && at == '[Date 2024-01-31]'"];
    expect(allowedBy({ parameters, constraints })).toEqual(['codec=[Function brotli], at=[Date 2024-01-31]']);
    const rows = [{ codec: '[Function brotli]', at: '[Date 2024-01-31]' }];
    expect(verify({ parameters, constraints }, rows).complete).toBe(true);
  });

  test('come back from optimize as they went in, with or without a model', async () => {
    const { rows } = generateSync({ parameters });
    for (const model of [undefined, { parameters }]) {
      const shrunk = await optimize([...rows, ...rows], { model, effort: 'fast' });
      expect(new Set(shrunk.rows)).toEqual(new Set(rows));
    }
  });

  test('a function is never taken for another of its name', async () => {
    expect(refusalOf({ parameters, exclude: [{ codec: otherGzip }] }).message).toContain(
      'gives codec [Function gzip], which is not one of its values. Its function is another of the same name.',
    );
    const pair = { a: [gzip, brotli], b: [otherGzip, brotli] };
    expect(allowedBy({ parameters: pair, constraints: ['a == b'] })).toEqual([
      'a=[Function brotli], b=[Function brotli]',
    ]);
    await expect(optimize([{ codec: gzip }, { codec: otherGzip }])).rejects.toThrow(
      'rows[1].codec is a second, different [Function gzip].',
    );
  });

  test('a labelled mock that throws when it is read is still a value', () => {
    const mock = new Proxy(gzip, { get: () => expect.unreachable() });
    const { table } = compileModel({ parameters: { db: { mock } }, include: [{ db: 'mock' }] });
    expect(table.problem.required).toEqual([[0]]);
  });

  test('a date from a fresh() is not taken for a labelled one that is equal', () => {
    const { indexesOf } = compileModel({ parameters: { at: { shared: day(), own: fresh(day) } } });
    expect(indexesOf({ at: day() }).row).toEqual([1]);
  });

  test.each([
    [
      [() => 1, () => 2, Symbol(), new Map()],
      'a function without a name at index 0, which needs a label, as do 3 other values.',
    ],
    [[gzip, otherGzip], 'a second, different [Function gzip] at index 1, which needs a label.'],
    [[{ run: () => 1 }, { run: () => 2 }], 'a second, different {run: [Function run]} at index 1'],
    [[1, invalid(new Uint8Array(33))], 'an instance of Uint8Array with more than 32 items at index 1'],
    [[gzip, gzip], 'the value [Function gzip] more than once.'],
    [[day(), day()], 'the value [Date 2024-01-31] more than once.'],
  ])('what is left is one problem for the parameter (%#)', (values, problem) => {
    expect(refusalOf({ parameters: { values } }).message).toContain(
      `has a problem:\n  - Parameter values has ${problem}`,
    );
  });
});

describe.each([
  ['Asia/Tokyo', '[Date 2024-01-30T15:00:00.000Z]'],
  ['America/New_York', '[Date 2024-01-31T05:00:00.000Z]'],
])('in the time zone %s', (zone, localKey) => {
  test('an instant has the same key, and a date made from local time draws a warning', () => {
    vi.stubEnv('TZ', zone);
    expect([day(), new Date(2024, 0, 31)].map((date) => keyOf(date))).toEqual([
      '[Date 2024-01-31]',
      localKey,
    ]);
    expect(warningsOf([day(), new Date(NaN)])).toEqual([]);
    expect(warningsOf([{ from: new Date(2024, 0, 31) }])).toEqual([
      expect.stringContaining(`${localKey} of values is midnight in this time zone.`),
    ]);
    expect(warningsOf({ labelled: new Date(2024, 0, 31) })).toEqual([]);
  });
});

test('the present time draws a warning', () => {
  vi.useFakeTimers({ now: 1_700_000_000_123 });
  expect(warningsOf([new Date()])).toEqual([expect.stringContaining('is the present time')]);
});

describe('an iterable as the list', () => {
  function* count(last: number) {
    for (let n = 1; n <= last; n++) yield n;
  }
  const handMade = () => ({
    next: (
      (inner) => () =>
        inner.next()
    )(count(2)),
    [Symbol.iterator]() {
      return this;
    },
  });

  test.each([
    ['a Set', new Set([1, invalid(2)])],
    ['a Set of another realm', runInNewContext('new Set([1, 2])')],
    ["a Map's values", new Map(Object.entries({ a: 1, b: 2 })).values()],
    ['a generator', count(2)],
    ['a typed array', Int8Array.of(1, 2)],
    ['an object that can only be iterated', { [Symbol.iterator]: () => count(2) }],
    ['an iterator that is written out', handMade()],
  ])('%s gives its values each time that the model is compiled', (_, n) => {
    expect([1, 2].map(() => allowedBy({ parameters: { n } }))).toEqual(Array(2).fill(['n=1', 'n=2']));
  });

  test('two parameters may share a generator, and a Set is read as it now is', () => {
    const [shared, set] = [count(2), new Set([1])];
    const sizes = () => compileModel({ parameters: { a: shared, b: shared, set } }).table.problem.sizes;
    expect(sizes()).toEqual([2, 2, 1]);
    set.add(2);
    expect(sizes()).toEqual([2, 2, 2]);
  });

  test('a record stays one if it can be iterated', () => {
    expect(allowedBy({ parameters: { n: { one: 1, [Symbol.iterator]: () => count(2) } } })).toEqual([
      'n=one',
    ]);
  });

  function* failing() {
    yield 1;
    throw new Error('no disk');
  }
  const usedUp = count(1);
  Array.from(usedUp);

  test.each([
    [count(Infinity), 'Parameter n has more than 1,000 values'],
    [failing(), 'Reading the values of parameter n threw: no disk'],
    [usedUp, 'Parameter n has no values. Give it at least one. If other code has used up its iterator'],
    [new Map([['a', 1]]), 'Parameter n is a Map. Give map.values()'],
    [Buffer.from('ab'), 'Parameter n is a Buffer. Put it in an array'],
    ['ab', "Parameter n is 'ab'. Give an array"],
  ])('a bad one is the same one problem each time (%#)', (n, problem) => {
    const messages = [1, 2].map(() => refusalOf({ parameters: { n } }).message);
    expect(messages).toEqual(Array(2).fill(expect.stringContaining(`has a problem:\n  - ${problem}`)));
  });
});
