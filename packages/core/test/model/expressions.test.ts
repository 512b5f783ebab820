import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkConstraints } from '../../src/model/check-constraints.js';
import { compileModel } from '../../src/model/compile-model.js';
import { matchesPattern } from '../../src/model/expressions/matches-pattern.js';
import { parseExpression } from '../../src/model/expressions/parse-expression.js';
import { parsedConstraint } from '../../src/model/expressions/parsed-constraint.js';
import { invalid } from '../../src/model/markers.js';
import { allowedBy, refusalOf } from './helpers.js';

/** The keys of the values of `x` that a constraint allows. */
function passing(values: unknown, constraint: unknown): string {
  return allowedBy({ parameters: { x: values }, constraints: [constraint] })
    .map((title) => title.slice(2))
    .join(' ');
}

describe("a model's strings", () => {
  test.each([
    ['x + 2 * 3 == 7', '1'],
    ['(x + 2) * 3 == 12', '2'],
    ['x - 1 - 1 == 1', '3'],
    ['12 / x / 2 == 3', '2'],
    ['x / 2 == 1.5', '3'],
    ['x % 2 == 0', '2 4'],
    ['-x < -3', '4'],
    ['x - -1 == 2e0', '1'],
    ['x * x == 9', '3'],
    ['3 > x', '1 2'],
    ['x == 1 || x == 2 && x == 3', '1'],
    ['x > 1 => x > 2 => x > 3', '1 2 4'],
    ['x == 1 || x == 2 => x == 2', '2 3 4'],
    ['!(x = 1 || x === 2) && x !== 4', '3'],
    ['(x > 1) == (x > 3)', '1 4'],
    ['\n  x >= 2 &&\n  x <= 2', '2'],
  ])('%s', (text, expected) => expect(passing([1, 2, 3, 4], text)).toBe(expected));

  test.each([
    [['a', 'b'], 'x == "a"', 'a'],
    [['a', 'b'], 'b == x', 'b'],
    [['a', 'b', 'c'], "x >= 'b'", 'b c'],
    [["it's", 'C:\\temp'], String.raw`x == 'it\'s'`, "it's"],
    [["it's", 'C:\\temp'], String.raw`x == 'C:\temp'`, 'C:\\temp'],
    [[1, '1'], "x == '1'", "'1'"],
    [[true, false, null], '!x', 'false null'],
    [[true, false], 'x == TRUE', 'true'],
    [[null, undefined, 0], 'x != null', 'undefined 0'],
    [[1, 9, invalid('many')], '!(x > 5)', '1 many'],
    [[1n, 2n], 'x > 1', '2n'],
    [[1, Infinity], 'x == Infinity', 'Infinity'],
    [{ guest: null, member: {} }, "x == 'guest'", 'guest'],
    [{ 200: 'ok', 404: 'gone' }, 'x == 404', '404'],
  ])('%o with %s', (values, text, expected) => expect(passing(values, text)).toBe(expected));

  test('brackets name any parameter, and equal data compares equal', () => {
    const parameters = { 'File [system]': [[1], [2]], größe: [[2], [3]] };
    expect(allowedBy({ parameters, constraints: [String.raw`[File [system\]] == größe`] })).toEqual([
      'File [system]=[2], größe=[2]',
    ]);
  });

  test('an inactive parameter is undefined, and has no order', () => {
    const model = { parameters: { on: [true, false], n: [1, 2] }, when: { n: 'on' } };
    expect(allowedBy({ ...model, constraints: ['n == undefined'] })).toEqual(['on=false, n=(none)']);
    expect(allowedBy({ ...model, constraints: ['n < 2 || n + 1 >= 2'] })).toEqual([
      'on=true, n=1',
      'on=true, n=2',
    ]);
  });

  test('a conjunction becomes small rules that are described as one constraint', () => {
    const { table, describeRule } = compileModel({
      parameters: { a: [1, 2], b: [1, 2], c: [1, 2] },
      constraints: ['a == 1 => b == 1 && c == 1'],
    });
    expect(table.problem.rules.map(({ nodes }) => nodes.length)).toEqual([2, 2]);
    expect([0, 1].map(describeRule)).toEqual(Array(2).fill('constraints[0] `a == 1 => b == 1 && c == 1`'));
  });

  test.each([
    ['', '1:1: A parameter or a value should stand here, but the expression ends.'],
    ['n > ', '1:5: A parameter or a value should stand here'],
    ['(n > 1', '1:1: This ( is never closed.'],
    ['n > 1)', '1:6: This ) closes nothing.'],
    ["os == 'linux", "1:7: This ' is never closed."],
    ['n > 1 & n < 3', '1:7: The character "&" has no meaning here. Write && for "and".'],
    ['n > 1 AND n < 3', '1:7: An operator should stand here. Write && for "AND".'],
    ['n in [1]', '1:3: An operator should stand here. Write comparisons joined by || for "in".'],
    ['os == “linux”', 'Use straight quotes.'],
    ['1 < n < 3', '1:7: Comparisons do not chain.'],
    ["n > 1 &&\n oss == 'linux'", '2:2: There is no parameter oss. Did you mean os?'],
    ["os == 'linx'", "1:7: os has no value 'linx'. Did you mean linux?"],
    ['os == linx', 'linx is neither a parameter nor a value of os. Did you mean linux?'],
    ['n != 7', 'n has no value 7.'],
    ['user == null', 'user has no label null. Choose from: guest.'],
    ['os > 1', '> cannot compare these: os is text, and this is a number.'],
    ['os == n', '== cannot compare these: os is text, and n is a number.'],
    ['user + 1 > 2', 'Arithmetic needs a number, but user is text. An expression sees the labels of user'],
    ['n + 1', 'A condition should stand here, but this is a number.'],
    ['!os', 'A condition should stand here, but os is text.'],
    ['process.exit(1)', '1:13: An operator should stand here.'],
  ])('%j is refused', (text, message) => {
    const error = refusalOf({
      parameters: { os: ['linux', 'macos'], n: [1, 2], user: { guest: null } },
      constraints: [text],
    });
    expect(error.message).toContain('has a problem:');
    expect(error.message).toContain(message);
  });

  test('no sequence of tokens gives any error but ours', () => {
    const tokens = fc.constantFrom(
      ...`x y z [x] 1 0 .5 'a' a true null ( ) ( ) ! - + * / % == != < >= && || => ' [ \\`.split(' '),
    );
    const parameters = { x: [0, 1], y: ['a', 'b'], z: [true, false] };
    fc.assert(
      fc.property(fc.array(tokens, { maxLength: 7 }), (list) => {
        expect(refusalOf({ parameters, constraints: [list.join(' '), 'false'] }).code).toMatch(
          /INVALID_MODEL|UNSATISFIABLE/,
        );
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});

describe('ACTS constraints', () => {
  const acts = (text: string) =>
    parsedConstraint({
      expression: parseExpression(text, 9).expression!,
      dialect: 'acts',
      file: 'm.txt',
      line: 9,
      text,
    });

  test.each([
    [[-3, 1, 2, 3], 'x / 2 = 1 || x / 2 = -1', '-3 2 3'],
    [['1', '2'], 'x = 2', "'2'"],
    [[true, false], 'x = "TRUE"', 'true'],
  ])('%o with %s', (values, text, expected) => expect(passing(values, acts(text))).toBe(expected));

  test('a word that names both a value and a parameter of another type is the value', () => {
    const parameters = { kind: ['gps', 'none'], gps: [true] };
    expect(allowedBy({ parameters, constraints: [acts('kind = gps')] })).toEqual(['kind=gps, gps=true']);
  });

  test('a value that does not exist draws a located warning', () => {
    const { warnings } = compileModel({
      parameters: { x: ['card', 'cash'] },
      constraints: [acts('x != "cart"')],
    });
    expect(warnings).toEqual(["m.txt:9:6: x has no value 'cart'. Did you mean card?"]);
  });

  test('mistakes are located in the file', () => {
    const [parameters, constraints] = [{ size: [1, 2] }, [acts('sise = 1 || size = "big"')]];
    expect(checkConstraints(parameters, constraints)).toMatchObject([
      { line: 9, column: 1 },
      { line: 9, column: 20 },
    ]);
    expect(refusalOf({ parameters, constraints })).toMatchObject({
      code: 'INVALID_FILE',
      message: expect.stringContaining('m.txt:9:20'),
    });
  });
});

describe('PICT terms', () => {
  const at = { line: 1, column: 1 };
  const parameter = { kind: 'parameter', name: 'X', ...at };
  const literal = (value: string) => ({ kind: 'literal', value, ...at });
  const pict = (expression) =>
    parsedConstraint({
      expression: { ...expression, ...at },
      dialect: 'pict',
      ignoreCase: true,
      file: 'm.pict',
      line: 1,
      text: '',
    });
  const like = (pattern: string) => ({ kind: 'like', parameter, pattern, ...at });

  test.each([
    [{ kind: 'compare', operator: '==', left: parameter, right: literal('aB') }, 'ab AB'],
    [{ kind: 'compare', operator: '>', left: parameter, right: literal('B') }, 'c'],
    [{ kind: 'in', parameter, choices: [literal('C'), literal('z')] }, 'c'],
    [like('A?'), 'ab AB'],
    [{ kind: 'invalid', parameter }, 'c'],
    [{ kind: 'not', operand: { kind: 'invalid', ...at } }, 'ab AB'],
    [{ kind: 'if', condition: like('a*'), then: like('z'), otherwise: like('*') }, 'c'],
  ])('ignore case (%#)', (expression, expected) =>
    expect(passing(['ab', 'AB', invalid('c')], pict(expression))).toBe(expected),
  );

  test('LIKE agrees with a regular expression', () => {
    const text = (...unit: string[]) => fc.string({ unit: fc.constantFrom(...unit), maxLength: 7 });
    fc.assert(
      fc.property(text('a', 'b', '😀'), text('a', 'b', '*', '*', '?'), (value, pattern) => {
        const expected = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'u').test(
          value,
        );
        return matchesPattern(value, pattern) === expected;
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  test('LIKE does not backtrack', () => {
    expect(matchesPattern('a'.repeat(5000), `${'*a'.repeat(200)}*b*`)).toBe(false);
  });
});

test.each(['x > 0', '0 < x', 'x + 1 == 1'])('%s refuses a bigint that no number holds', (text) => {
  const model = { parameters: { x: [0n, 2n ** 64n] }, constraints: [text] };
  expect(refusalOf(model).message).toContain('x has a bigint past 2^53');
  expect(passing(model.parameters.x, 'x != 0')).toBe('18446744073709551616n');
});

test('an async predicate is refused, and leaves no rejection unhandled', async () => {
  const model = { parameters: { x: [1] }, constraints: [() => Promise.reject(new Error('late'))] };
  expect(refusalOf(model).message).toContain('returned an instance of Promise');
  await new Promise(setImmediate);
});
