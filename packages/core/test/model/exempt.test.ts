import { expect, test } from 'vitest';
import { fingerprintOf } from '../../src/cache/fingerprint.js';
import { compileModel } from '../../src/model/compile-model.js';
import { invalid } from '../../src/model/markers.js';
import { findSuspects } from '../../src/runner/diagnosis/find-suspects.js';
import { refusalOf, solveQuickly } from './helpers.js';

const parameters = { helper: [1, 2, 3], os: ['linux', 'macos'], ci: [true, false] };

test.each([
  [{ exempt: 'helper' }, "exempt is 'helper'. Give an array"],
  [{ exempt: ['helpr'] }, "exempt names 'helpr', which is not a parameter. Did you mean helper?"],
  [{ exempt: ['helper', 'os', 'ci'] }, 'exempt names every parameter'],
  [
    { exempt: ['helper'], groups: [{ parameters: ['helper', 'os'] }, { parameters: ['helper', 'ci'] }] },
    'helper is exempt, but a group asks for its combinations',
  ],
  [
    { exempt: ['n'], parameters: { ...parameters, n: [1, invalid(0)] } },
    'n is exempt, so its invalid() values',
  ],
])('one error for %j', (fields, message) => {
  const refusal = refusalOf({ parameters, ...fields });
  expect(refusal.message).toContain('has a problem:');
  expect(refusal.message).toContain(message);
});

test('the strength is lowered to the number of covered parameters', async () => {
  const { strength, table } = compileModel({ parameters, exempt: ['helper'], strength: 3 });
  expect(strength).toBe(2);
  expect((await solveQuickly(table.problem)).stats).toMatchObject({
    rows: 4,
    combinations: 4,
    optimal: true,
  });
});

test("at strength 'all', two required rows may differ only in an exempt value", async () => {
  const include = [1, 2].map((helper) => ({ helper, os: 'linux', ci: true }));
  const { table } = compileModel({ parameters, exempt: ['helper'], strength: 'all', include });
  expect((await solveQuickly(table.problem)).stats).toMatchObject({
    rows: 5,
    combinations: 4,
    optimal: true,
  });
});

test('the fingerprint tells which parameters are exempt, and an empty list changes nothing', () => {
  const [none, empty, ...others] = [undefined, [], ['helper'], ['os']].map((exempt) =>
    fingerprintOf(compileModel({ parameters, exempt }).table),
  );
  expect(empty).toBe(none);
  expect(new Set([none, ...others]).size).toBe(3);
});

test('an exempt parameter stays a suspect, after a covered one that explains as much', () => {
  const { problem } = compileModel({ parameters, exempt: ['helper'] }).table;
  const { ranked } = findSuspects(problem, [[1, 1, 0]], [[0, 0, 0]]);
  expect(ranked.map(({ cells }) => cells)).toEqual([[[1, 1]], [[0, 1]]]);
});
