import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatCacheFile } from '../../src/cache/cache-file.js';
import { locationOfModel, locationOfSuite } from '../../src/cache/cache-location.js';
import { keepRows } from '../../src/cache/keep-rows.js';
import { parseCacheFile } from '../../src/cache/read-cache-file.js';
import { rowIds } from '../../src/library/row-ids.js';
import { compileModel } from '../../src/model/compile-model.js';
import { fresh, invalid } from '../../src/model/markers.js';
import { Random } from '../../src/support/random.js';
import { FakeRunner } from '../runner/fake-runner.js';

/** The model of the fixture. Neither may ever change: users have committed files like it. */
const FORMAT_1_MODEL = {
  parameters: {
    payment: ['card', 'say "hi",\n]', ''],
    items: [1, '1', [1, { b: 2n }], invalid(-1)],
    user: { guest: null, member: fresh(() => ({})) },
    ['__proto__']: [true, undefined],
    issuer: ['visa', 'å'],
  },
  when: { issuer: "payment == 'card'" },
  constraints: [({ payment, user }) => payment !== '' || user === null],
  groups: [{ parameters: ['payment', 'user', '__proto__'], strength: 3 }],
  include: [{ payment: 'card', user: 'member' }],
  effort: 'balanced',
};
const NAME = 'a.test.js.shop-checkout.aafb8afc.json';
const FIXTURE = readFileSync(`${import.meta.dirname}/fixtures/format-1.json`, 'utf8');
const { table } = compileModel(FORMAT_1_MODEL);

describe('format 1', () => {
  it('opens whole under its name, and no release changes its rows', async () => {
    const runner = new FakeRunner({ [`__combinatorial__/${NAME}`]: FIXTURE });
    const run = await runner.run(FORMAT_1_MODEL, {
      suitePath: ['shop'],
      name: 'checkout',
      env: { COVERMIN_CACHE: 'frozen' },
    });
    expect(run.ids).toEqual(Object.keys(JSON.parse(FIXTURE).rows));
    expect(new Set(run.rows.map((row) => row.items))).toEqual(new Set([1, '1', [1, { b: 2n }], -1]));
    expect(new Set(run.rows.map((row) => row.issuer))).toEqual(new Set(['visa', 'å', undefined]));
  });

  it('is written byte for byte as it was, with the same ids', () => {
    const { versions } = parseCacheFile(FIXTURE);
    const { rows } = keepRows(table, versions);
    const header = { ...versions[0], rows: undefined };
    delete header.rows;
    expect(formatCacheFile(header, table, { rows, ids: rowIds(table, rows) })).toBe(FIXTURE);
  });

  it('gives up exactly its whole rows when it is cut at any byte', () => {
    const { ids } = keepRows(table, parseCacheFile(FIXTURE).versions);
    const ends = [...FIXTURE.matchAll(/^ {4}".*\]/gm)].map((line) => line.index + line[0].length);
    for (let length = 0; length < FIXTURE.length - 2; length++) {
      const { versions, damage } = parseCacheFile(FIXTURE.slice(0, length));
      expect(damage).toBeDefined();
      expect(keepRows(table, versions).ids).toEqual(ids.filter((_, index) => ends[index] <= length));
    }
  });

  it('is read without a crash after any mutation', () => {
    const random = new Random('mutations');
    const splinters = [
      '"',
      '[',
      ']',
      '{',
      '}',
      ',',
      ':',
      '\\',
      '\n=======\n',
      'null',
      '"__proto__":',
      '1e999',
      '\0',
    ];
    for (let round = 0; round < 2000; round++) {
      let text = FIXTURE;
      for (let edits = 1 + random.below(4); edits > 0; edits--) {
        const at = random.below(text.length);
        text =
          text.slice(0, at) + splinters[random.below(splinters.length)] + text.slice(at + random.below(9));
      }
      const { rows } = keepRows(table, parseCacheFile(text).versions);
      expect(rows.every((row) => row.every((value, column) => value < table.problem.sizes[column]))).toBe(
        true,
      );
    }
  });

  it.for(['"a": [', '"a": {', '"a": "', '"a": ["', '\\"', '"', '"abcdef" '])(
    'gets through a flood of %s',
    (piece) => {
      expect(parseCacheFile(piece.repeat(200_000)).versions[0].rows).toEqual([]);
    },
  );
});

describe('file names', () => {
  const NAMES = [
    'a/b',
    'a\\b',
    'a b',
    'A B',
    '..',
    '../../x',
    '',
    'con',
    'NUL.x',
    '日本',
    '中文',
    'x'.repeat(300),
    'Pay',
    'pay',
    'PAY',
  ];
  const config = {
    path: '/p/covermin.config.js',
    folder: '/p',
    models: new Map(NAMES.map((name) => [name, ''])),
  };

  it.for([
    ['suites', (name) => locationOfSuite('/p/a.test.js', [name])],
    ['models', (name) => locationOfModel(config, name)],
  ] as const)('of %s are portable and distinct whatever the case', ([, locate]) => {
    const paths = NAMES.map((name) => locate(name).path);
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(NAMES.length);
    for (const path of paths) {
      expect(dirname(path)).toBe('/p/__combinatorial__');
      expect(basename(path)).toMatch(/^(?!con\.|nul\.)\w[\w.-]{0,99}\.json$/i);
    }
  });

  it("are a model's own name where they can be", () => {
    expect(basename(locationOfModel(config, 'pay').path)).toBe('pay.json');
    expect(basename(locationOfModel(config, 'checkoutV2').path)).toBe('checkoutV2.json');
  });

  it('tell nesting from a name with the same text', () => {
    expect(locationOfSuite('/a.js', ['a', 'b']).path).not.toBe(locationOfSuite('/a.js', ['a > b']).path);
  });

  it('stay within 255 bytes', () => {
    const { path } = locationOfSuite(`/p/${'é'.repeat(120)}.test.js`, ['x'.repeat(300)]);
    expect(Buffer.byteLength(basename(path))).toBeLessThanOrEqual(255);
  });
});

it('gives distinct ids, none a word, even to equal rows', () => {
  const ids = rowIds(table, Array(50).fill([0, 0, 0, 0, 0]));
  expect(new Set(ids).size).toBe(50);
  for (const id of ids) expect(id).toMatch(/^[a-z]\d[a-z\d]{4}$/);
});
