import { expect, test } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { refusalOf, uniform } from './helpers.js';

function expectLimit(model: unknown, ...parts: string[]) {
  const error = refusalOf(model);
  expect(error.code).toBe('LIMIT');
  for (const part of parts) expect(error.message).toContain(part);
}

test('20,000 parameters', () => {
  expect(compileModel({ parameters: uniform(20_000, 2) }).table.parameters).toHaveLength(20_000);
  expectLimit({ parameters: uniform(20_001, 2) }, '20,001 parameters', '20,000', 'Split');
});

test('1,000 values', () => {
  expect(compileModel({ parameters: uniform(1, 1000) }).table.problem.sizes).toEqual([1000]);
  expectLimit({ parameters: uniform(1, 1001) }, 'p0 has 1,001 values', '1,000');
  expectLimit({ parameters: { sparse: Array(1e9) } }, '1,000,000,000 values');
});

test('too many pairs for any suite', () => {
  const values = [...Array(1000).keys()];
  const parameters = Object.fromEntries(Object.keys(uniform(2000, 1)).map((name) => [name, values]));
  expectLimit({ parameters }, '1,999,000,000,000 pairs', 'strength 1');
});

test('1,000,000 evaluations', () => {
  const constraints = [({ p0, p1, p2 }) => p0 + p1 + p2 > 0];
  expect(compileModel({ parameters: uniform(3, 100), constraints }).table.problem.rules).toHaveLength(1);
  expectLimit(
    { parameters: uniform(3, 101), constraints },
    'constraints[0]',
    '1,000,000',
    'p0, p1, p2',
    'Destructuring',
  );
});

test('a predicate far past the limit is refused without running up to it', () => {
  let runs = 0;
  expectLimit(
    { parameters: uniform(500, 3), constraints: [(row) => (runs++, Object.values(row).includes(0))] },
    '500 parameters',
  );
  expect(runs).toBeLessThan(3000);
});

test('a predicate that reads many parameters, each only when it needs it, is cheap', () => {
  const parameters = uniform(300, 10);
  const anyNonZero = (row) => Object.keys(parameters).some((name) => row[name] > 0);
  expect(compileModel({ parameters, constraints: [anyNonZero] }).table.problem.rules[0].nodes).toHaveLength(
    300,
  );
});

test.each([
  ['parentheses', (depth: number) => `${'('.repeat(depth)}p0 == 1${')'.repeat(depth)}`],
  ['implications', (depth: number) => `${'p0 == 1 => '.repeat(depth)}p1 == 1`],
  ['signs', (depth: number) => `${'-'.repeat(depth)}p0 >= p1`],
  ['arithmetic', (depth: number) => `${'(p0 + '.repeat(depth)}p1${')'.repeat(depth)} > 0`],
])('nesting of 200: %s', (_, nested) => {
  const modelOf = (depth: number) => ({ parameters: uniform(2, 2), constraints: [nested(depth)] });
  expect(compileModel(modelOf(200)).table.problem.rules).toHaveLength(1);
  expectLimit(modelOf(201), 'nested more than 200');
  expectLimit(modelOf(100_000), 'nested more than 200');
});

test('a long chain is not nesting', () => {
  const constraints = [Array(5000).fill('p0 == 1').join(' || '), `p1${' + 1'.repeat(20_000)} > 20000`];
  expect(compileModel({ parameters: uniform(2, 2), constraints }).table.problem.rules).toHaveLength(2);
});

test('a sum over many parameters is small, however it is written', () => {
  const names = Object.keys(uniform(20, 5));
  for (const text of [
    `${names.join(' + ')} <= 30`,
    `30 >= ${names.reduce((sum, name) => `(${name} + ${sum})`)}`,
  ]) {
    const [rule] = compileModel({ parameters: uniform(20, 5), constraints: [text] }).table.problem.rules;
    expect(rule.nodes.length).toBeLessThan(20 * 31);
  }
});

test('arithmetic with too many distinct results is refused', () => {
  expectLimit(
    { parameters: uniform(3, 1000), constraints: ['p0 * p1 * p2 > 5'] },
    'constraints[0] needs more than',
    'fewer values',
  );
});
