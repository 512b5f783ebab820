import { parseString } from 'fast-csv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatOfPath } from '../../src/files/output/output-format.js';
import { openSuite, parseSuite } from '../../src/files/suites/read-suite-file.js';
import { numberedTable } from '../../src/files/models/shape.js';
import { writeSuite } from '../../src/files/output/write-suite.js';
import { compileModel } from '../../src/model/compile-model.js';
import { rejectionOf } from './reading.js';
import { readModel } from './reading.js';

const { table } = compileModel({
  parameters: { os: ['a|b_c', '表示'], ['__proto__']: [-3, ''], user: { guest: null } },
  when: { user: (row) => row.os === '表示' },
});
const ROWS = [
  [0, 0, 1],
  [1, 1, 0],
];

describe('each format', () => {
  it.each([
    [
      'table',
      'os     __proto__  user\n-----  ---------  ------\na|b_c  -3         (none)\n表示   (empty)    guest\n',
    ],
    ['csv', 'os,__proto__,user\na|b_c,-3,(none)\n表示,(empty),guest\n'],
    ['tsv', 'os\t__proto__\tuser\na|b_c\t-3\t(none)\n表示\t(empty)\tguest\n'],
    ['nist', '2\n0 0 1\n1 1 0\n'],
    [
      'json',
      '[\n  { "os": "a|b_c", "__proto__": -3 },\n  { "os": "表示", "__proto__": "", "user": "guest" }\n]\n',
    ],
    [
      'github-matrix',
      '{"include":[{"os":"a|b_c","__proto__":-3},{"os":"表示","__proto__":"","user":"guest"}]}\n',
    ],
    [
      'markdown',
      String.raw`| os     | \_\_proto\_\_ | user   |
| ------ | ------------- | ------ |
| a\|b_c | -3            | (none) |
| 表示   | (empty)       | guest  |
`,
    ],
  ] as const)('writes %s', async (format, text) => {
    expect(await writeSuite(table, ROWS, format)).toBe(text);
  });

  it('writes free cells', async () => {
    const free = (format) => writeSuite(numberedTable([2, 2], 2), [[-1, 1]], format);
    expect(await Promise.all(['nist', 'csv', 'json'].map(free))).toEqual([
      '1\n- 1\n',
      'p0,p1\n,1\n',
      '[\n  { "p1": 1 }\n]\n',
    ]);
  });

  it('keeps escape sequences out of a terminal, and HTML out of Markdown', async () => {
    const hostile = compileModel({ parameters: { 'a\nb': ['\x1b[31m<b>'] } }).table;
    expect(await writeSuite(hostile, [[0]], 'table')).toMatch(/^a\\nb\n-+\n'\\u001b\[31m<b>'\n$/);
    expect(await writeSuite(hostile, [[0]], 'markdown')).toContain('\\<b\\>');
  });

  it("refuses a matrix over GitHub's limit", async () => {
    const write = (count: number) =>
      writeSuite(numberedTable([2], 1), Array(count).fill([0]), 'github-matrix');
    expect(JSON.parse(await write(256)).include).toHaveLength(256);
    expect((await rejectionOf(write(257))).code).toBe('LIMIT');
  });

  it('is chosen by the name of a file', () => {
    const paths = ['a.CSV', 'a.md', 'out/ca.2.3^4.txt', 'a.txt'];
    expect(paths.map(formatOfPath)).toEqual(['csv', 'markdown', 'nist', undefined]);
  });
});

describe('CSV', () => {
  it('lets aliases take turns, but for one that is another value too', async () => {
    const pict = readModel('A: a | b | c, c, ~d | e').table;
    expect(await writeSuite(pict, [[0], [0], [2], [0], [2], [1]], 'csv')).toBe('A\na\nb\n~d\na\n~e\nc\n');
  });

  it('keeps formulas as text and numbers as numbers', async () => {
    const values = [
      '=1+1',
      '+A1',
      '-O2',
      '@SUM(A1)',
      '\t=x',
      ' =x',
      "'=x",
      '(empty)',
      '(none)',
      -3,
      1e-7,
      "'a",
    ];
    const formulas = compileModel({ parameters: { '=name': values } }).table;
    const text = await writeSuite(
      formulas,
      values.map((_, value) => [value]),
      'csv',
    );
    expect((await parseString(text).toArray()).flat()).toEqual([
      "'=name",
      "'=1+1",
      "'+A1",
      "'-O2",
      "'@SUM(A1)",
      "'\t=x",
      "' =x",
      "''=x",
      "'(empty)",
      "'(none)",
      '-3',
      '1e-7',
      "'a",
    ]);
  });
});

it('CSV, TSV and JSON read back to the same values, whatever the names and values', async () => {
  const pieces = [...`aA10 ,;'"=-~?*[{\t\r\n\0\ufeff\ud800é`, '(none)', '(empty)', 'true', 'sep=', '1.0'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join(''));
  const value = fc.oneof({ weight: 4, arbitrary: text }, fc.constantFrom(0, 1, -1.5, true, null));
  const parameters = fc.uniqueArray(
    fc.tuple(
      text.filter((name) => name !== ''),
      fc.uniqueArray(value, { minLength: 1, maxLength: 8 }),
    ),
    {
      minLength: 1,
      maxLength: 3,
      selector: ([name]) => name,
    },
  );
  const formats = fc.constantFrom(...(['csv', 'tsv', 'json'] as const));
  await fc.assert(
    fc.asyncProperty(parameters, formats, async (entries, format) => {
      const { table } = compileModel({ parameters: Object.fromEntries(entries) });
      const rows = Array.from({ length: 8 }, (_, row) => table.problem.sizes.map((size) => row % size));
      const written = Buffer.from(await writeSuite(table, rows, format));
      expect((await parseSuite(await openSuite(written, 'suite'), { table })).rows).toEqual(rows);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
