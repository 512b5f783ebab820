import { describe, expect, it } from 'vitest';
import { fingerprintOf } from '../../src/cache/fingerprint.js';
import { checkCoverage } from '../../src/engine/coverage/verifier.js';
import { errorOf, SAVED_AS } from '../config/files.js';
import { readModel, modelProblems, validRows, valuesOf } from './reading.js';

describe('PICT parameters', () => {
  it.each([
    ['Start time : 9:00 , half past', ['Start time', '9:00', 'half past']],
    ['A, x, y', ['A', 'x', 'y']],
    ['A: "x", , y', ['A', '"x"', '', 'y']],
    ['A: b, B', ['A', 'b', 'B']],
    ['A: 1, 1.00, 007', ['A', '1', '1.00', '007']],
    ['A: a (3), b(0), c(x), d ()', ['A', 'a', 'b(0)', 'c(x)', 'd ()']],
    ['A: a | b (2), ~ c', ['A', 'a|b', '~c']],
    ['user@host: a', ['user@host', 'a']],
    ['If: a[0], b', ['If', 'a[0]', 'b']],
    ['If x > 0: yes, no', ['If x > 0', 'yes', 'no']],
    ['Not found, a', ['Not found', 'a']],
    ['__proto__: constructor, __proto__', ['__proto__', 'constructor', '__proto__']],
  ])('reads %s', (line, expected) => {
    expect(valuesOf(readModel(line).table)).toEqual([expected]);
  });

  it('gives numbers only where all values are numbers, whatever their marks', () => {
    const { valuesOf: rowOf, table } = readModel('A: 1, ~-3\nB: 1.50|big (2), 2\nC: 1, x');
    expect(rowOf([1, 0, 0])).toEqual({ A: -3, B: 1.5, C: '1' });
    expect(table.problem.invalidValues).toEqual([[1], [], []]);
    expect(table.problem.weights?.[1]).toEqual([2, 1]);
  });

  it('takes in the values of an earlier parameter, and warns when there is none', () => {
    const { table, warnings } = readModel('Client: a, ~b\nServer: c, <client>, <Clint>');
    expect(valuesOf(table)[1]).toEqual(['Server', 'c', 'a', '~b', '<Clint>']);
    expect(warnings).toEqual([expect.stringMatching(/^model.txt:2:22: .*Did you mean <Client>\?/)]);
  });

  it('merges a repeated value with a warning', () => {
    const { table, warnings } = readModel('A: a, b, a');
    expect(valuesOf(table)).toEqual([['A', 'a', 'b']]);
    expect(warnings).toEqual(['model.txt:1:10: `a` is repeated, and counts once, as it was first written.']);
  });

  it('warns of what looks like a trailing comment', () => {
    expect(readModel('A: a, b # two').warnings).toEqual([expect.stringContaining('line of its own')]);
  });

  it('writes ? for a result that the constraints leave open', () => {
    const { table } = readModel('A: 1, 2\n$R: ok, bad\nIF [A] = 1 THEN [$R] = "ok";');
    expect(validRows(table)).toEqual(['1 ok', '2 ?']);
  });

  it("uses a parameter's own strength, unless there is a sub-model", () => {
    const parameters = 'A @ 3: 1, 2\nB @ 3: 1, 2\nC: 1, 2\nD @ 3: 1, 2\n';
    const { missing } = checkCoverage(readModel(parameters).table.problem, []);
    const triples = [...missing]
      .filter((cells) => cells.length === 3)
      .map((cells) => cells.map(([column]) => column).join(''));
    expect(new Set(triples)).toEqual(new Set(['013']));
    const { table, warnings } = readModel(`${parameters}{ b, c } @ 1`);
    expect(table.problem.groups).toEqual([{ columns: [1, 2], strength: 1 }]);
    expect(warnings).toEqual([expect.stringMatching(/^model.txt:5:1: A sub-model is read as a group/)]);
  });
});

describe('PICT constraints', () => {
  const PARAMETERS = 'N: 1, 2, 10\nT: ab, B\n';
  it.each([
    ['[N] > 1 AND [N] <= 2;', '2 ab, 2 B'],
    ['[n] = 1.0 and [t] <> "AB";', '1 B'],
    ['[N] = 1 AND [T] < "b";', '1 ab'],
    ['[N] = 1 OR [N] = 2 AND [T] = "B";', '1 ab, 1 B, 2 B'],
    ['NOT [N] = 1 AND [T] = "B";', '2 B, 10 B'],
    ['NOT ([N] = 1 OR [T] = "B");', '2 ab, 10 ab'],
    ['IF [N] = 1 THEN [T] = "B" ELSE [T] = "ab";', '1 B, 2 ab, 10 ab'],
    ['[N] IN {1, 10}; [T] NOT IN {"b"};', '1 ab, 10 ab'],
    ['[N] = 2; [T] LIKE "?B*";', '2 ab'],
    ['[N] = 2; [T] NOT LIKE "a";', '2 ab, 2 B'],
    ['IF\n[N] >= 2\n# why\n  THEN\n[N] < 0\n;', '1 ab, 1 B'],
  ])('%j allows %s', (constraint, rows) => {
    expect(validRows(readModel(PARAMETERS + constraint).table).join(', ')).toBe(rows);
  });

  it('reads escapes in names and strings, and compares parameters', () => {
    const model = String.raw`A]: x"y, z\
B: x"y, z\
[A\]] = [B]; [B] IN {"x\"y"} OR [B] <> "z\\";`;
    expect(validRows(readModel(model).table)).toEqual(['x"y x"y']);
  });

  it.each([
    ['IsNegative(Size (MB));', ['~0 a']],
    ['IsPositive();', ['1 a']],
    ['IsNegative() AND IsPositive([Size (MB)]);', ['1 ~b']],
  ])('reads %s', (constraint, rows) => {
    expect(validRows(readModel(`Size (MB): 1, ~0\nB: a, ~b\n${constraint}`).table)).toEqual(rows);
  });

  it('sees no difference in the form of an accent or a space, and keeps the spelling', () => {
    const { table, warnings } = readModel('Cafe\u0301: the\u0301\u00a0noir, eau\n[Café] = "thé noir";');
    expect([validRows(table), warnings]).toEqual([['the\u0301\u00a0noir'], []]);
  });

  it('minds case when told to', () => {
    const model = 'a: x, X\nA: 1\nif [a] = "x" then [A] = 2;';
    expect(validRows(readModel(model, { caseSensitive: true }).table)).toEqual(['X 1']);
    expect(modelProblems(model)[0]).toMatch(/^2:1: .*--case-sensitive/);
  });

  it.each([
    ['"lnux"', 'Did you mean linux?'],
    ['"darwin"', "only a value's first name"],
    ['"~dos"', 'The ~ is no part'],
    ['"bsd"', 'The quotes of "bsd" are part'],
  ])('warns that %s matches no value', (literal, advice) => {
    const { warnings } = readModel(`OS: linux, macos | darwin, ~dos, "bsd"\n[OS] <> ${literal};`);
    expect(warnings).toEqual([expect.stringMatching(/^model.txt:2:9: .* matches no value of `OS`/)]);
    expect(warnings[0]).toContain(advice);
  });
});

describe('PICT problems', () => {
  it.each([
    ['[N] != 1;', '3:5', 'Write <>'],
    ['[T] = “a”;', '3:7', 'straight double quotes'],
    ['[T] = a;', '3:7', 'Write "a"'],
    ['[T] = "a;', '3:7', 'Close it with "'],
    ['[T] = "a\\n";', '3:9', 'backslash'],
    ['[N] = 1', '3:8', 'Add a ;'],
    ['[N] = 1; # why', '3:10', 'line of its own'],
    ['IF [N] = 1 THN [T] = "a";', '3:12', 'Did you mean THEN?'],
    ['IF N = 1 THEN T = "a:b";', '3:4', 'Write [N]'],
    ['T IN {"a", "b"};', '3:1', 'Write [T]'],
    ['[N] = "1";', '3:7', 'Write 1 without quotes'],
    ['[T] IN {"a", 1};', '3:14', 'Write "1" with quotes'],
    ['[N] < [T];', '3:7', 'Compare like with like'],
    ['[N] LIKE "1*";', '3:5', 'LIKE needs text'],
    ['IsNegative(TT);', '3:12', 'Did you mean T?'],
    ['{ N, TT }', '3:6', 'Did you mean T?'],
    ['{ N, T } @ 3', '3:12', 'from 1 to 2'],
    ['{ N, T', '3:7', 'Add }'],
    ['{ N }\nC: 1', '4:1', 'Parameters go before'],
    ['[N] = 1;\nC: 1', '4:1', 'Move it above'],
    ['C: ~1, ~2', '3:1', 'only invalid values'],
    ['C: 1, ~1', '3:7', 'both valid and invalid'],
    ['C @ 7: 1', '3:5', 'from 1 to 6'],
    [': 1', '3:1', 'no name'],
  ])('refuses %j', (text, place, advice) => {
    const problems = modelProblems(`N: 1, 2\nT: a, b\n${text}`);
    expect(problems).toEqual([expect.stringContaining(advice)]);
    expect(problems[0].split(': ')[0]).toBe(place);
  });

  it('reports all of them at once', () => {
    const model = 'A: 1\nB\nA: 2\n{ X }\nIF [Y] = 1 THEN [A] = 1\nIF [A] == 1 THEN [A] = 1;\n[A] = "x";';
    expect(modelProblems(model).map((problem) => problem.split(': ')[0])).toEqual([
      '2:1',
      '3:1',
      '4:3',
      '5:5',
      '5:24',
      '6:8',
      '7:7',
    ]);
  });

  const nested = (depth: number) => `A: 1, 2\n${'('.repeat(depth)}[A] = 1${')'.repeat(depth)};`;
  const values = (count: number) => `A: ${[...Array(count).keys()].join()}`;
  const parameters = (count: number) =>
    Array.from({ length: count }, (_, index) => `p${index}: 1`).join('\n');
  it.each([
    ['nesting', nested, 200],
    ['values', values, 1000],
    ['parameters', parameters, 20_000],
  ])('keeps to the limit on %s', (_, modelOf, limit) => {
    expect(() => readModel(modelOf(limit))).not.toThrow();
    expect(errorOf(() => readModel(modelOf(limit + 1))).code).toBe('LIMIT');
  });
});

it.each(Object.entries(SAVED_AS))('a PICT model saved as %s is the same model', (_, save) => {
  const text = '# tea\nÄ: ü, 表\nB: 1, 2\nIF [Ä] = "ü"\nTHEN [B] = 1;\n';
  expect(fingerprintOf(readModel(save(text)).table)).toBe(fingerprintOf(readModel(text).table));
});
