// That a test which forgets to await fails the run is checked in test/runners/wrong-reasons.test.ts.
import { types } from 'node:util';
import { expect, test } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { fresh } from '../../src/model/markers.js';
import { allowedBy, refusalOf } from './helpers.js';

const parameters = { user: { guest: null, admin: fresh(async () => ({ admin: true, toJSON: () => 1 })) } };
const adminRow = () =>
  compileModel({ parameters }).valuesOf([1]) as {
    user: Promise<object> & { pipe?: unknown; admin?: unknown };
  };

test('a test gets the very promise that was made, to await or chain', async () => {
  const made = Promise.resolve(1);
  const { valuesOf } = compileModel({ parameters: { n: { one: fresh(() => made) } } });
  expect(valuesOf([0]).n).toBe(made);
  expect(valuesOf([0]).n).toBe(made);
  expect([made instanceof Promise, types.isPromise(made), await made.then((n) => n + 1)]).toEqual([
    true,
    true,
    2,
  ]);
  await expect(adminRow().user).resolves.toMatchObject({ admin: true });
});

test('probing the promise is no mistake, nor is any read if it is then awaited', async () => {
  const [probed, awaited] = [adminRow().user, adminRow().user];
  expect([probed.pipe, JSON.stringify(probed), awaited.admin]).toEqual([undefined, '{}', undefined]);
  expect(await awaited).toMatchObject({ admin: true });
  // An unhandled rejection would fail this file by now.
  await new Promise((resolve) => setImmediate(resolve));
});

test('a predicate or skip may tell the promise from other values, but not use it as its value', () => {
  expect(allowedBy({ parameters, constraints: [({ user }) => user !== null] })).toEqual(['user=admin']);
  const problem = 'The fresh() of user=admin gives a promise, and only a test can wait for its value';
  for (const predicate of [({ user }) => !user?.admin, ({ user }) => user > 1]) {
    expect(refusalOf({ parameters, constraints: [predicate] }).message).toContain(problem);
    expect(() => compileModel({ parameters, skip: predicate }).skips([1])).toThrow(problem);
  }
});
