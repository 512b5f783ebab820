import { describe, expect, it } from 'vitest';
import { fresh, invalid } from '../../src/model/markers.js';
import { registerSuite } from '../../src/runner/register-suite.js';
import { CHECKOUT, FakeRunner, withParameters } from './fake-runner.js';
import { pairsOf } from './random-model.js';

describe('cases', () => {
  it('have the id and the values as their title', async () => {
    const { cases } = await new FakeRunner().run(CHECKOUT);
    for (const { title, info, values } of cases) {
      const { browser, os, items, guest } = values();
      expect(title).toBe(`${info.id} browser=${browser}, os=${os}, items=${items}, guest=${guest}`);
    }
  });

  it('stay distinct under a title function that tells nothing apart', async () => {
    const { titles, ids } = await new FakeRunner().run({ ...CHECKOUT, title: () => 'same\n' });
    expect(titles).toEqual(ids.map((id) => `${id} same\\n`));
  });

  it('name their invalid parameter, and make fresh values anew', async () => {
    const model = { parameters: { items: [1, invalid(-1)], cart: { empty: fresh(() => []) } } };
    const { cases } = await new FakeRunner().run(model);
    const found = new Map(cases.map(({ values, info }) => [values().items, info.invalidParameter]));
    expect(found).toEqual(
      new Map([
        [1, undefined],
        [-1, 'items'],
      ]),
    );
    expect(cases[0].values().cart).not.toBe(cases[0].values().cart);
  });
});

describe('skip', () => {
  it('shows the rows as skipped, and reports the coverage that costs on every run', async () => {
    const runner = new FakeRunner();
    const all = await runner.run(CHECKOUT);
    const { cases, rows, output } = await runner.run({ ...CHECKOUT, skip: ({ os }) => os === 'windows' });
    expect(cases.map(({ skip }) => skip)).toEqual(all.rows.map(({ os }) => os === 'windows'));
    const lost = pairsOf(all.rows).length - pairsOf(rows).length;
    expect(output).toContain(
      `Skipping ${cases.length - rows.length} of ${cases.length} rows leaves ${lost} of 35 pairs untested: `,
    );
  });
});

describe('COVERMIN_SHARD', () => {
  it.for([1, 2, 3, 20])('runs each row in exactly one of %i even shards', async (count) => {
    const runner = new FakeRunner();
    const whole = await runner.run(CHECKOUT);
    const shards = [];
    for (let index = 1; index <= count; index++) {
      const { cases, titles } = await runner.run(CHECKOUT, { env: { COVERMIN_SHARD: `${index}/${count}` } });
      expect(cases.map(({ title }) => title)).toEqual(whole.titles);
      expect(Math.abs(titles.length - whole.titles.length / count)).toBeLessThan(1);
      shards.push(...titles);
    }
    expect(shards.sort()).toEqual(whole.titles.sort());
  });

  it('deals the rows alike where `skip` differs between machines', async () => {
    const runner = new FakeRunner();
    const env = { COVERMIN_SHARD: '1/2' };
    const [first] = (await runner.run(CHECKOUT)).rows;
    const skip = (row) => Object.keys(first).every((name) => row[name] === first[name]);
    const { rows } = await runner.run(CHECKOUT, { env });
    expect((await runner.run({ ...CHECKOUT, skip }, { env })).rows).toEqual(rows.filter((row) => !skip(row)));
  });

  it.for(['1', ''])('refuses rows that each machine would generate differently, CI=%s', async (CI) => {
    const runner = new FakeRunner();
    const model = { parameters: { a: [1, 2], b: [1, 2] }, timeLimit: 5 };
    const env = { COVERMIN_SHARD: '1/2', CI };
    await expect(runner.run(model, { env })).rejects.toThrow('each shard would generate different rows');
    await runner.run(model);
    expect((await runner.run(model, { env })).rows).toHaveLength(2);
  });
});

describe('maxRows', () => {
  const LIMIT = { code: 'LIMIT', message: expect.stringMatching(/suite.*maxRows/s) };

  it('is 10,000 by default', async () => {
    const values = [...Array(101).keys()];
    const runner = new FakeRunner();
    await expect(runner.run({ parameters: { a: values, b: values } })).rejects.toMatchObject(LIMIT);
    expect(runner.cacheFiles).toEqual([]);
  });

  it('holds for a cached suite too', async () => {
    const runner = new FakeRunner();
    const { rows } = await runner.run(CHECKOUT);
    await expect(runner.run({ ...CHECKOUT, maxRows: rows.length - 1 })).rejects.toMatchObject(LIMIT);
    expect((await runner.run({ ...CHECKOUT, maxRows: rows.length })).rows).toEqual(rows);
  });
});

describe('two suites with one name', () => {
  const OTHER = withParameters(CHECKOUT, { items: [7] });

  it('share a file if they have the same model', async () => {
    const runner = new FakeRunner();
    const collection = {};
    const { ids } = await runner.run(CHECKOUT, { collection });
    expect((await runner.run(CHECKOUT, { collection })).ids).toEqual(ids);
  });

  it.for([
    ['below', [CHECKOUT, OTHER]],
    ['above', [OTHER, CHECKOUT]],
  ] as const)('fail, and the file survives a copy pasted %s', async ([, [first, second]]) => {
    const runner = new FakeRunner();
    await runner.run(CHECKOUT);
    const good = runner.text;
    const collection = {};
    await runner.run(first, { collection });
    await expect(runner.run(second, { collection })).rejects.toThrow(/^suite: Two suites .* Rename one/);
    expect(runner.text).toBe(good);
  });

  it('are two suites within different describe blocks', async () => {
    const runner = new FakeRunner();
    const collection = {};
    await runner.run(CHECKOUT, { collection, suitePath: ['web'] });
    await runner.run(OTHER, { collection, suitePath: ['app'] });
    expect(runner.cacheFiles).toHaveLength(2);
  });
});

describe('bad input', () => {
  it.for([
    [{ parameters: { os: [] } }, {}, /"shop > suite".*os/s],
    [{ ...CHECKOUT, constraints: [() => false] }, {}, /"shop > suite"/],
    [{ ...CHECKOUT, skip: ({ oss }) => oss }, {}, /"shop > suite".*oss/s],
    [{ ...CHECKOUT, title: () => 7 }, {}, /"shop > suite".*title returned/s],
    [{ ...CHECKOUT, effort: 'quick' }, {}, /^The model of "shop > suite": effort must be/],
    [{ ...CHECKOUT, initial: 'gone.csv' }, {}, /^shop > suite: There is no file/],
    ['nowhere', {}, /^shop > suite: "nowhere" is neither/],
    ['3^4', {}, /^shop > suite: "3\^4" is neither/],
    [CHECKOUT, { options: { seed: 1 } }, /^shop > suite: combinatorial\(\): Unknown key seed/],
    [CHECKOUT, { env: { COVERMIN_SHARD: '5/4' } }, /^shop > suite: COVERMIN_SHARD must be/],
    [CHECKOUT, { env: { COVERMIN_ISOLATE: '1' } }, /^shop > suite: COVERMIN_ISOLATE must be/],
  ] as const)(
    'fails before anything is registered, naming the suite: %#',
    async ([model, options, message]) => {
      const defineSuite = () => expect.unreachable();
      const run = new FakeRunner().run(model, { suitePath: ['shop'], defineSuite, ...options });
      await expect(run).rejects.toThrow(message);
    },
  );

  it('says which argument is wrong', () => {
    const host = { suitePath: [] };
    expect(() => registerSuite(host, CHECKOUT, () => {}, undefined)).toThrow(
      'first argument must be the name',
    );
    expect(() => registerSuite(host, 'x', CHECKOUT, undefined)).toThrow(
      'x: The third argument must be a function',
    );
  });
});
