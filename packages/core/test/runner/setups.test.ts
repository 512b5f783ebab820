import timers from 'node:timers';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { shardFilter } from '../../src/config/shards.js';
import { plainProblem } from '../../src/engine/problem/problem.js';
import { fresh } from '../../src/model/markers.js';
import type { SetupRows } from '../../src/runner/runner-host.js';
import { CHECKOUT, FakeRunner } from './fake-runner.js';

const LIMIT = { timeout: Infinity, timers };

async function firstSetupOf(fields: object) {
  let setups: SetupRows[] = [];
  await new FakeRunner().run({ ...CHECKOUT, ...fields }, { defineSetups: (all) => (setups = all) });
  return { setup: setups[0].setup, row: setups[0].rows[0] };
}

it('the rows of one set-up stand together, with or without a setup function', async () => {
  const { rows } = await new FakeRunner().run({ ...CHECKOUT, costly: ['guest'] });
  expect(rows.filter(({ guest }, at) => guest !== rows[at - 1]?.guest)).toHaveLength(2);
});

describe('getSetup', () => {
  it('gives what setup made, only while that lasts', async () => {
    const { setup, row } = await firstSetupOf({ costly: ['os'], setup: ({ os }) => os });
    const { getSetup } = row.info;
    expect(getSetup).toThrow(`before the set-up os=${row.values().os} was ready`);
    await setup.start(LIMIT);
    expect(getSetup()).toBe(row.values().os);
    await setup.stop(LIMIT);
    expect(getSetup).toThrow('was torn down');
  });

  it('refuses a model without setup, and stays out of sight there', async () => {
    const [{ info }] = (await new FakeRunner().run(CHECKOUT)).cases;
    expect(info.getSetup).toThrow('the model has no setup function');
    expect(Object.keys(info)).toEqual(['id', 'invalidParameter']);
  });
});

describe('a set-up', () => {
  it('gives setup and teardown the same costly values, and no others', async () => {
    const functions = { setup: vi.fn((values) => values.pool), teardown: vi.fn() };
    const parameters = { pool: { empty: fresh(() => []) }, size: [1, 2] };
    const { setup } = await firstSetupOf({ parameters, constraints: [], costly: ['pool'], ...functions });
    await setup.start(LIMIT);
    await setup.stop(LIMIT);
    const [made, values] = functions.teardown.mock.calls[0];
    expect({ ...values }).toEqual({ pool: [] });
    expect(values.pool).toBe(made);
    expect(() => values.size).toThrow('cannot read size');
  });

  it('may have only a teardown', async () => {
    const teardown = vi.fn();
    const { setup, row } = await firstSetupOf({ teardown });
    await setup.start(LIMIT);
    expect(row.info.getSetup).toThrow('the model has no setup function');
    await setup.stop(LIMIT);
    expect(teardown).toHaveBeenCalledOnce();
  });

  it('is made anew if its whole describe is retried', async () => {
    let count = 0;
    const { setup } = await firstSetupOf({ setup: () => ++count });
    await Promise.all([setup.start(LIMIT), setup.start(LIMIT)]);
    await setup.stop(LIMIT);
    await setup.start(LIMIT);
    expect(setup.get()).toBe(2);
  });

  it('is torn down when it finishes, even if nothing waits for it any more', async () => {
    let finish;
    const teardown = vi.fn();
    const { setup } = await firstSetupOf({
      setup: () => new Promise((resolve) => (finish = resolve)),
      teardown,
    });
    await expect(setup.start({ timeout: 1, timers })).rejects.toThrow('The set-up timed out after 1 ms.');
    await setup.stop({ timeout: 1, timers });
    expect(teardown).not.toHaveBeenCalled();
    finish('late');
    await vi.waitFor(() => expect(teardown.mock.calls[0][0]).toBe('late'));
  });
});

it('each set-up is in exactly one shard, and no shard exceeds another by more than one set-up', () => {
  const problem = { ...plainProblem([8], 1), costly: [0] };
  const property = fc.property(
    fc.array(fc.nat(7), { minLength: 1 }),
    fc.integer({ min: 1, max: 9 }),
    (values, count) => {
      const rows = values.map((value) => [value]);
      const shards = Array.from({ length: count }, (_, at) => {
        const isInShard = shardFilter(problem, rows, { index: at + 1, count });
        return values.filter((_, place) => isInShard(place));
      });
      expect(shards.flat().sort()).toEqual(values.toSorted());
      expect(shards.flatMap((shard) => [...new Set(shard)])).toHaveLength(new Set(values).size);
      const sizes = shards.map(({ length }) => length);
      const largest = Math.max(...values.map((value) => values.filter((other) => other === value).length));
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(largest);
    },
  );
  fc.assert(property, { seed: 1 });
});
