import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { SAVED_AS } from '../config/files.js';
import { readModel, problemsIn, readSuite, rejectionOf, spelt, valuesOf } from './reading.js';

const { table } = compileModel({
  parameters: { os: ['linux', 'mac, arm'], size: [1.5, 1000], fast: [true, false] },
});
const CLEAN = 'os,size,fast\nlinux,1.5,true\n"mac, arm",1000,false\n';
const ROWS = [
  [0, 0, 0],
  [1, 1, 1],
];

const problemsOf = async (...args: Parameters<typeof readSuite>) =>
  problemsIn(await rejectionOf(readSuite(...args)));

/** These need no model to be read alike. */
const SAME_SUITE: [string, string | Buffer][] = [
  ...Object.entries(SAVED_AS).map(([name, save]): [string, Buffer] => [name, save(CLEAN)]),
  ['CR alone', CLEAN.replaceAll('\n', '\r')],
  ['tabs', 'os\tsize\tfast\nlinux\t1.5\ttrue\nmac, arm\t1000\tfalse'],
  ['semicolons and a decimal comma', 'os;size;fast\nlinux;1,5;TRUE\nmac, arm;1000;FALSE\n'],
  ['a stated delimiter', 'sep=;\nos;size;fast\nlinux;1.5;true\nmac, arm;1000;false\n'],
  ['a title', `Nightly suite, second draft\n\n${CLEAN}`],
  ['a title and empty rows from a spreadsheet', `Nightly,,\n,,\n${CLEAN},,\n`],
  ['empty columns on both sides', CLEAN.replace(/^.+$/gm, ',$&,,')],
  ['stray spaces', ' os , size , fast \n linux , 1.5 , true\n "mac, arm" , 1000 , false \n \n'],
  ['quotes everywhere', '"os","size","fast"\n"linux","1.5","true"\n"mac, arm","1000","false"'],
];

describe('CSV against a model', () => {
  it.each([
    ...SAME_SUITE,
    ['columns in another order and case', 'FAST,Os,SIZE\nTrue,LINUX,1.50\nfalse,"Mac, ARM",1E+03'],
    ['wide digits', 'os,size,fast\nlinux,１．５,true\n"mac, arm",１０００,false'],
    ['grouped digits', 'os;size;fast\nlinux;1,5;true\nmac, arm;1.000;false'],
  ])('reads %s', async (_, content) => {
    expect((await readSuite(content, { table })).rows).toEqual(ROWS);
  });

  it('knows the line of each row, past blank lines and cells with line breaks', async () => {
    const text = 'note,os,size,fast\r\n\r\n"a\r\nb",linux,1.5,true\r\n,linux,1.5,true';
    const { lines, warnings } = await readSuite(text, { table });
    expect(lines).toEqual([3, 5]);
    expect(warnings).toEqual([expect.stringContaining('no parameter `note`, so this column is left out')]);
  });

  it('leaves cells free only in rows to include', async () => {
    const text = 'fast,os\n,linux\nfalse\n';
    expect((await readSuite(text, { table, partial: true })).rows).toEqual([
      [0, -1, -1],
      [-1, -1, 1],
    ]);
    expect(await problemsOf(text, { table })).toEqual([expect.stringContaining('no column for `size`')]);
  });

  it('refuses a misspelt column, even in rows to include', async () => {
    expect(await problemsOf('os,sise\nlinux,1.5', { table, partial: true })).toEqual([
      '1:4: The model has no parameter `sise`. Did you mean size?',
    ]);
  });

  it('reports every bad cell with its place', async () => {
    const text =
      'os,size,fast\nlnux,1.5,true\nlinux,,maybe\nmac, arm,1000,true\n"linux,1.5,true\nlinux,01-May,true';
    expect(await problemsOf(text, { table })).toEqual([
      '2:1: `os` has no value `lnux`. Did you mean linux?',
      expect.stringMatching(/^3:7: The cell for `size` is empty/),
      expect.stringMatching(/^3:8: `fast` has no value `maybe`/),
      expect.stringMatching(/^4:15: This row has more cells/),
      expect.stringMatching(/^5:1: This quote opens a cell/),
      expect.stringMatching(/^6:7: .*made it a date/),
    ]);
  });

  it('does not guess between two values', async () => {
    const twins = compileModel({ parameters: { a: ['Ab', 'aB'], n: [1, 1000] } }).table;
    expect(await problemsOf('a;n\nab;1.000', { table: twins })).toEqual([
      expect.stringContaining('could be `Ab` or `aB`'),
      expect.stringContaining('could be `1` or `1000`'),
    ]);
  });

  it("reads PICT's own output, with its aliases, marks, quotes and empty values", async () => {
    const pict = readModel('A: "kit", , x | y\nB: 1, ~0').table;
    const { rows, format } = await readSuite('A\tB\n"kit"\t~0\n\t1\ny\t0\n', { table: pict }, 'out.txt');
    expect(rows.map((row) => spelt(pict, row))).toEqual(['"kit" ~0', ' 1', 'x ~0']);
    expect(format).toBe('tsv');
  });

  it('asks for a header', async () => {
    expect(await problemsOf('linux,1.5,true', { table })).toEqual([expect.stringContaining('No line names')]);
  });
});

describe('CSV without a model', () => {
  it.each(SAME_SUITE)('infers the same table from %s', async (_, content) => {
    expect(await readSuite(content)).toMatchObject({ table, rows: ROWS });
  });

  it('keeps spellings that a number would lose, and spaces inside quotes', async () => {
    const inferred = await readSuite('a,b\n007,x\n1.10," x"\n7,(none)\n1.1,\n');
    expect(valuesOf(inferred.table)).toEqual([
      ['a', '007', '1.10', '7', '1.1'],
      ['b', 'x', ' x', '(none)', ''],
    ]);
    expect(inferred.warnings).toEqual([expect.stringMatching(/:5:5: .*empty cell/)]);
  });

  it.each([
    ['', 'no header'],
    ['a,b\n', 'no rows'],
    ['a,b\nx,y\nx,z\nTotal\n', 'fewer cells'],
    ['0,1\n1,0\n', 'looks like a row'],
    ['a,a\n1,0\n', 'names two columns'],
    [',a,b\n1,x,y\n2,x,y\n', 'column with no name'],
    ['a|b\nx|y\n', 'has one column'],
    [`id,a\n${Array.from({ length: 1001 }, (_, id) => `${id},x`).join('\n')}`, 'limit of 1,000 values'],
  ])('refuses bad suite %#', async (text, cause) => {
    expect(await problemsOf(text)).toEqual([expect.stringContaining(cause)]);
  });
});

describe('JSON', () => {
  const text =
    '[\n  { "os": "linux", "size": 1.5, "fast": true },\n\n  { "fast": false, "os": "mac, arm", "size": 1000 }\n]';

  it('reads rows and their lines, with or without a model', async () => {
    expect(await readSuite(text, { table }, 'a.json')).toMatchObject({
      rows: ROWS,
      lines: [2, 4],
      format: 'json',
    });
    expect(await readSuite(text, {}, 'a.txt')).toMatchObject({ table, rows: ROWS });
  });

  it.each([
    [text.replace('true }', 'true, }'), /^2:47: Expected a name/],
    [text.replace('true', 'True'), /^2:41: Unexpected text/],
    [text.slice(0, -2), /^4:\d+: Expected a closing \]/],
    [text.replace('linux', 'lnux'), /^2:5: .*Did you mean linux\?/],
    [text.replace('"fast": false, ', ''), /^4:3: This row has no `fast`/],
    ['[\n1]', /^2:1: This is no row/],
    ['{ "rows": [] }', /^1:1: This is no suite/],
  ])('locates problem %#', async (broken, problem) => {
    expect(await problemsOf(broken, { table }, 'a.json')).toEqual([expect.stringMatching(problem)]);
  });
});

describe('NIST arrays', () => {
  const ARRAY = '3\n0 1 -\n1 0 1\n- 1 0\n';
  const rows = [
    [0, 1, -1],
    [1, 0, 1],
    [-1, 1, 0],
  ];

  it("takes the strength and the values from the file's name", async () => {
    const read = await readSuite(ARRAY, {}, 'ca.3.4^3.txt');
    expect(read).toMatchObject({ rows, lines: [2, 3, 4], strength: 3, format: 'nist' });
    expect(read.table.problem).toMatchObject({ sizes: [4, 4, 4], strength: 3 });
  });

  it.each([
    ...Object.entries(SAVED_AS).map(([name, save]): [string, Uint8Array | string] => [name, save(ARRAY)]),
    ['stray spaces and blank lines', '\n 3 \n\n 0  1\t- \n1 0 1\n\n- 1 0'],
    ['no row count', ARRAY.slice(2)],
    ['a zip archive', zipSync({ 'folder/array.txt': Buffer.from(ARRAY) })],
  ])('reads %s', async (_, content) => {
    expect(await readSuite(content, {}, 'array.txt')).toMatchObject({
      rows,
      table: { problem: { sizes: [2, 2, 2] } },
    });
  });

  it('reports a wrong count, a short row and bad cells together', async () => {
    expect(await problemsOf('4\n0 1 2\n0 1\n0 x -1\n', {}, 'ca.2.2^3.txt')).toEqual([
      expect.stringMatching(/^1:1: .*the file has 3/),
      expect.stringMatching(/^2:5: `2` is not a value/),
      expect.stringMatching(/^3:1: This row has 2 cells, not 3/),
      expect.stringMatching(/^4:3: `x`/),
      expect.stringMatching(/^4:5: `-1`/),
    ]);
  });

  it('says that a workbook is one', async () => {
    const { message } = await rejectionOf(readSuite(zipSync({ a: Buffer.from('') }), {}, 'suite.xlsx'));
    expect(message).toContain('is a workbook');
  });
});

it('takes no row above the header for a title', async () => {
  const { table } = readModel('A: 1, 2\nB: x, y');
  const error = await rejectionOf(readSuite('1,x\nA,B\n2,y\n', { table }));
  expect(problemsIn(error)).toEqual([expect.stringContaining('1:1: This row stands above the header')]);
  expect((await readSuite('1,\nA,B\n2,y\n', { table })).rows).toEqual([[1, 1]]);
});
