// What is read as it stands, with a warning that something else may have been meant.
import { describe, expect, it } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { modelProblems, readModel, readSuite, spelt, valuesOf } from './reading.js';

describe('a model file', () => {
  it.each([
    ['A: a;b;c\nB: x;y', "PICT's /d"],
    ['A: a | b | c\nB: x, y', "PICT's /d"],
    ['A: 1, 2, !0\nB: x, y', "PICT's /n"],
    ['A: a, @b\nB: x, @y', "PICT's /n"],
    ['A: 1, 2..9, 10', 'not a range'],
    ['At: 09:00, 10:00,\n    11:00, 12:00', 'cannot go on past its line'],
    ['A: ab, cd\n[A] NOT LIKE "a%";', 'matches no value of A'],
    ['A: ab, cd\n[A] <> "ab" OR [A] <> "cd";', 'excludes nothing'],
    ['A: v9, v10\n[A] < "v9";', '"v10" comes before "v9"'],
    ['[Parameter]\na (int): 1, 2\nb (int): 1, 2\n[Constraint]\na + b > 1', 'excludes nothing'],
    ['[Parameter]\na (enum): {1,55}', 'every comma ends one'],
    ['parameters:\n  a: [1, {$invalid:0}]', '"$invalid": -1'],
    ['parameters:\n  a: [1, invalid(0)]', '"$invalid": -1'],
    ['parameters:\n  py: { old: 3.9, new: 3.10 }', 'is read as the number 3.1'],
    ['parameters:\n  file: [{ mode: 0644 }]', 'is read as the number 644'],
    ['parameters:\n  py: { 3.9: old, 3.10: new }', 'is read as the number 3.1'],
    ['[Parameter]\nct (enum): text/html;charset=utf-8, image/png', 'are invalid values'],
    ['A: 8.1, 8.10, 8.2\nB: <A>\n[A] <> [B];', 'compares as one number'],
    ['A: 1234567890123456789, 5\n[A] <> 1234567890123456788;', 'too long'],
    ['parameters:\n  a: [1, ~0]', '"$invalid": -1'],
    ['parameters:\n  a: [1, 2]\n  b: [1, 2]\nwhen:\n  b: a > 0', 'never switches its parameter off'],
  ])('%j draws one warning', (text, warning) => {
    expect(readModel(text).warnings).toEqual([expect.stringContaining(warning)]);
  });

  it.each([
    'Age: 0..17, 18..64\nTarget: @host, wasm\nLabel: a, b,\nSize: 1e3, +1',
    'A, a, b\nB, x, y',
    'Tok: ^1.1, ^2.1, 1.1\nSheet: 1, 2-3, 4\nPhone: 555-1234\nUA: Mozilla/5.0 (X11; Linux)',
    'parameters:\n  a: [None, Unlimited, 10, 100]\n  b: [S, M, 1, 2]\n  c: [valid, "invalid: expired"]',
    'A: a1, a2\nB: x, y\n[A] < "a2" OR [B] = "x";',
    'parameters:\n  a: [{ valid: 1, b: 2 }, { invalid: true }, invalid]',
  ])('%j draws none', (text) => {
    expect(readModel(text).warnings).toEqual([]);
  });

  it("may have a bare name and other tools' types in ACTS, and one list of invalid values", () => {
    const { table } = readModel('[System]\nLamp\n[Parameter]\nWatts (number): [40], 60; 0, -1');
    expect([valuesOf(table), table.problem.invalidValues]).toEqual([
      [['Watts', '40', '60', '0', '-1']],
      [[2, 3]],
    ]);
    expect(modelProblems('[Parameter]\na (enum): x; y; z')).toEqual([
      expect.stringContaining('Separate values with commas'),
    ]);
  });
});

describe('a model in a script', () => {
  const parameters = { os: ['linux', 'macos'], cores: [1, 2] };

  it('is told of a predicate that a misspelt value makes true', () => {
    const constraints = [(row) => row.os !== 'macOS' || row.cores > 1];
    expect(compileModel({ parameters, constraints }).warnings).toEqual([
      expect.stringMatching(/^constraints\[0\] .*excludes nothing/),
    ]);
  });

  it('is told of a rule that is true of every row, however long it is', () => {
    const names = Array.from({ length: 12 }, (_, at) => `p${at}`);
    const someOrNone = `${names.join(' || ')} || ${names.map((name) => `!${name}`).join(' && ')}`;
    const sum = (operator) => `${names.map((name) => `n${name}`).join(' + ')} ${operator} 6`;
    const many = Object.fromEntries(
      names.flatMap((name) => [
        [name, [true, false]],
        [`n${name}`, [0, 1]],
      ]),
    );
    const constraints = [someOrNone, `${sum('>')} || ${sum('<=')}`, `${sum('>')} || ${sum('<')}`];
    const { warnings } = compileModel({ parameters: many, constraints });
    expect(warnings.map((warning) => warning.split(' ')[0])).toEqual(['constraints[0]', 'constraints[1]']);
  });

  it("gets a numeric enum's members alone, and is told of Object.values", () => {
    enum Size {
      Small,
      Large = -1.5,
      Named = 'named',
    }
    enum Plain {
      Off,
      On,
    }
    const { table, valuesOf: rowOf } = compileModel({ parameters: { Size } });
    expect(table.parameters[0].values.map((_, value) => rowOf([value]).Size)).toEqual([0, -1.5, 'named']);
    expect(compileModel({ parameters: { a: Object.values(Plain) } }).warnings).toEqual([
      expect.stringContaining('Give the enum itself'),
    ]);
  });
});

describe('a suite', () => {
  const { table } = compileModel({ parameters: { ink: ['#fff', 'red'], size: ['s', 'm'] } });
  const rowsIn = async (text, options) =>
    (await readSuite(text, { table, ...options })).rows.map((row) => spelt(table, row));

  it('has rows that start with #, and comments among them', async () => {
    expect(await rowsIn('ink,size\n#fff,s\n# so, "far\nred,m', {})).toEqual(['#fff s', 'red m']);
    await expect(rowsIn('ink,size\n#ffe,s', {})).rejects.toThrow('has no value `#ffe`');
    await expect(rowsIn('size,ink\n#N/A,xl', {})).rejects.toThrow('has no value `#N/A`');
    expect(await rowsIn('size,ink\n#s,red\n#note\nm,red', {})).toEqual(['red m']);
    expect((await readSuite('ink,size\n#fff,s\n#note\nred,m')).rows).toHaveLength(2);
  });

  it("stays TSV where a note spans lines, though its flags are written as PICT's", async () => {
    const flags = compileModel({ parameters: { level: ['-O2', '-O3'] } }).table;
    const { rows } = await readSuite('level\tnote\n-O2\t"one\ntwo"\n-O3\t\n', { table: flags });
    expect(rows).toEqual([[0], [1]]);
  });

  it('from PICT may have a stray quote in the name of another column', async () => {
    const quotes = compileModel({ parameters: { label: ['""', '"a"'] } }).table;
    expect((await readSuite('label\t"note\tid\n""\tx\t1\n', { table: quotes })).rows).toEqual([[0]]);
  });

  it('to include loses only the values that the model has lost', async () => {
    expect(await rowsIn('ink,size\nblue,s\nblue,xl', { partial: true })).toEqual(['* s']);
    expect(await rowsIn('[{ "ink": "blue", "size": "s" }]', { partial: true })).toEqual(['* s']);
  });

  it.each([
    ['a,b\n1,*\n2,*', '* is read as a value'],
    ['red,small,x\nred,small,y', 'looks like a row'],
    ['# by Bob, 2024\na,b\n1,2', 'read as the header'],
    ['a,b\n1,2\n# 3,4', 'not as a comment'],
  ])('%j without a model draws a warning', async (text, warning) => {
    expect((await readSuite(text)).warnings).toEqual([expect.stringContaining(warning)]);
  });
});
