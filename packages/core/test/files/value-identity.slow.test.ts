import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readModelFile } from '../../src/files/models/read-model-file.js';
import { writeSuite } from '../../src/files/output/write-suite.js';
import { parseSuite } from '../../src/files/suites/read-suite-file.js';
import { SourceFile } from '../../src/files/text/source-file.js';
import { compileModel } from '../../src/model/compile-model.js';
import { fileWith, readModel, readSuite, spelt, validRows } from './reading.js';

const NUMERALS =
  '0 -0 00 1 1.0 01 +1 1e0 3.1 3.10 1.50 01234 1234 1e21 9007199254740992 9007199254740993'.split(' ');
const TEXTS = [
  '""',
  '"red"',
  'red',
  'Red',
  "'a",
  '-O2',
  '@host',
  '=1',
  '#fff',
  '*',
  '?',
  '(empty)',
  'null',
  'NaN',
  'TRUE',
  'true',
  'é',
];
const SCRIPT_VALUES = [
  NaN,
  -0,
  '-0',
  0,
  10n,
  '10n',
  1,
  '1',
  undefined,
  'undefined',
  null,
  Infinity,
  'Infinity',
  [0],
  [-0],
  '[-0]',
  [NaN],
  '',
  'a,b',
  new Date(0),
  '[Date 1970-01-01]',
  '1970-01-01T00:00:00.000Z',
  [new Date(0)],
  /a,"b/,
  /A,"b/,
  new URL('https://example.com'),
  Uint8Array.of(1),
  Buffer.of(1),
  { 0: 1 },
  parseInt,
  ...TEXTS,
];

const someOf = <T>(pool: T[]) => fc.shuffledSubarray(pool, { minLength: 1, maxLength: 5 });
const twoLists = (list: fc.Arbitrary<unknown[]>) => fc.tuple(list, list);
const isJson = (numeral) => /^-?(0|[1-9]\d*)(\.\d+)?(e\d+)?$/.test(numeral);
const xmlOf = (list, at) =>
  `<Parameter name="p${at}"><values>${list.map((value) => `<value>${value}</value>`).join('')}</values></Parameter>`;

const READERS: Record<string, [fc.Arbitrary<unknown[]>, (lists: unknown[][]) => string]> = {
  'm.pict': [
    fc.oneof(someOf(NUMERALS), someOf([...NUMERALS, ...TEXTS])),
    (lists) => lists.map((list, at) => `p${at}: ${list.join(', ')}`).join('\n'),
  ],
  'm.txt': [
    fc.oneof(someOf(NUMERALS), someOf(TEXTS.filter((text) => text !== 'TRUE'))),
    (lists) => `[Parameter]\n${lists.map((list, at) => `p${at}: ${list.join(', ')}`).join('\n')}`,
  ],
  'm.xml': [
    someOf(NUMERALS),
    (lists) => `<System><Parameters>${lists.map(xmlOf).join('')}</Parameters></System>`,
  ],
  'm.yaml': [
    someOf(NUMERALS),
    (lists) => `parameters:\n${lists.map((list, at) => `  p${at}: [${list.join(', ')}]`).join('\n')}`,
  ],
  'm.json': [
    someOf(NUMERALS.filter(isJson)),
    (lists) =>
      `{ "parameters": { ${lists.map((list, at) => `"p${at}": [${list.join(', ')}]`).join(', ')} } }`,
  ],
};

/** Every value is written, read back as itself, and told from the others by a test. */
async function expectIdentities(model, lists: unknown[][]) {
  const { table, valuesOf, indexesOf } = compileModel(model);
  expect(table.problem.sizes).toEqual(lists.map((list) => list.length));
  const rows = lists[0].flatMap((_, first) => lists[1].map((_, second) => [first, second]));
  expect(rows.map((row) => indexesOf({ ...valuesOf(row) }).row)).toEqual(rows);
  for (const format of ['csv', 'tsv', 'json', 'github-matrix', 'pict', 'nist'] as const) {
    const text = await writeSuite(table, rows, format);
    expect((await parseSuite(new SourceFile('suite', text), { table })).rows, `${format}:\n${text}`).toEqual(
      rows,
    );
  }
  return { table, rows, valuesOf };
}

describe('a value keeps its identity through every writer and reader', () => {
  it.each(Object.keys(READERS))('from %s', async (name) => {
    const [list, textOf] = READERS[name];
    await fc.assert(
      fc.asyncProperty(twoLists(list), async (lists) => {
        const { model } = readModelFile(fileWith(textOf(lists), name));
        const { table, rows, valuesOf } = await expectIdentities(model, lists);
        const { include } = JSON.parse(await writeSuite(table, rows, 'github-matrix'));
        rows.forEach((row, at) => {
          const spelling = String(lists[0][row[0]]);
          expect(String(include[at].p0)).toBe(spelling);
          if (/^\d+$/.test(spelling)) expect(String(valuesOf(row).p0)).toBe(spelling);
        });
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('from a script', async () => {
    await fc.assert(
      fc.asyncProperty(twoLists(someOf(SCRIPT_VALUES)), async (lists) => {
        await expectIdentities({ parameters: { p0: lists[0], p1: lists[1] } }, lists);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('a numeral', () => {
  const firstValues = (text, options?) => {
    const { valuesOf, table, warnings } = readModel(text, options);
    return {
      values: table.parameters[0].values.map((_, value) => Object.values(valuesOf([value]))[0]),
      warnings,
    };
  };

  it('is text or a number as the user says, with no warning, unless numbers would make two values one', () => {
    expect(firstValues('v: 3.9, 3.10', { numerals: 'text' })).toEqual({
      values: ['3.9', '3.10'],
      warnings: [],
    });
    expect(firstValues('v: 01, 2.50', { numerals: 'number' })).toEqual({ values: [1, 2.5], warnings: [] });
    expect(firstValues('v: 1, 1.0', { numerals: 'number' }).values).toEqual(['1', '1.0']);
    expect(firstValues('v: 1.50, 2.50')).toEqual({ values: [1.5, 2.5], warnings: [expect.any(String)] });
  });

  it('is read alike under a label', () => {
    expect(firstValues('parameters:\n  v: { old: 8.1, new: 8.10 }').values).toEqual(['8.1', '8.10']);
  });

  it('stays apart from the same text in quotes, and in hexadecimal is a number', async () => {
    const lists = [
      ['8.1', '8.10', '"8.10"', '01', '"01"'],
      ['0x10', '0x20'],
    ];
    const { model } = readModel(
      `parameters:\n  p0: [${lists[0].join(', ')}]\n  p1: [${lists[1].join(', ')}]`,
    );
    const { table } = compileModel(model);
    const rows = lists[0].map((_, value) => [value, value % 2]);
    for (const format of ['csv', 'json', 'github-matrix'] as const) {
      expect((await readSuite(await writeSuite(table, rows, format), { table })).rows).toEqual(rows);
    }
  });

  it('is a number to constraints, and in quotes is its spelling', () => {
    const rowsWith = (rule) => validRows(readModel(`v: 8.0, 8.1, 8.10\n${rule};`).table);
    expect(rowsWith('[v] > 8')).toEqual(['8.1', '8.10']);
    expect(rowsWith('[v] <> "8.10"')).toEqual(['8.0', '8.1']);
    expect(rowsWith('[v] IN {"8.10", 8}')).toEqual(['8.0', '8.10']);
    expect(readModel('v: 8.0, 8.1, 8.10\n[v] <> 8.10;').warnings).toEqual([
      expect.stringContaining('has 8.1 and 8.10'),
    ]);
  });

  it('names the enum value or the label that is spelt so', () => {
    expect(validRows(readModel('[Parameter]\nv (enum): 8.1, 8.10\n[Constraint]\nv = 8.10').table)).toEqual([
      '8.10',
    ]);
    const { table } = compileModel({
      parameters: { v: { '8.1': 1, '8.10': 2 } },
      constraints: ['v == 8.10'],
    });
    expect(validRows(table)).toEqual(['8.10']);
  });

  it('in YAML names its own value in include, and keeps the key that cache files know', () => {
    const { table } = readModel(
      'parameters:\n  v: [8.1, 8.10]\n  zip: [01234]\ninclude:\n  - { v: 8.10, zip: 01234 }',
    );
    expect(table.problem.required).toEqual([[1, 0]]);
    expect(table.parameters[1].values[0].key).toBe('1234');
  });

  it("keeps its digits in another tool's JSON", async () => {
    const { table } = readModel('id: 9007199254740992, 9007199254740993\nv: 8.1, 8.10');
    const suite = '[{ "id": 9007199254740993, "v": 8.10 }]';
    expect((await readSuite(suite, { table })).rows).toEqual([[1, 1]]);
    expect(spelt((await readSuite(suite)).table, [0, 0])).toMatch(/^9007199254740993 /);
  });
});
