import { describe, expect, it } from 'vitest';
import { invalid } from '../../src/model/markers.js';
import { FakeRunner, withParameters } from '../runner/fake-runner.js';
import { pairsOf } from '../runner/random-model.js';

const FROZEN = { env: { COVERMIN_CACHE: 'frozen' } };
const JOBS = {
  parameters: {
    os: ['ubuntu', 'macos', 'windows'],
    node: [20, 22, 24],
    db: ['postgres', 'mysql', 'sqlite'],
    tz: ['utc', 'tokyo'],
  },
};
const SIX = { ...JOBS, budget: 6 };

async function warm(model) {
  const runner = new FakeRunner();
  return { runner, first: await runner.run(model) };
}

const valuesOf = (rows, name) => new Set(rows.map((row) => row[name]));
const keptOf = (before, after) => before.ids.filter((id) => after.ids.includes(id));

describe('a budget', () => {
  it('is cached, and every run says what is covered', async () => {
    const { runner, first } = await warm(SIX);
    const again = await runner.run(SIX, FROZEN);
    expect(again).toMatchObject({ titles: first.titles, jobs: 0 });
    expect(first.rows).toHaveLength(6);
    for (const { output } of [first, again]) {
      expect(output).toContain(
        `The budget of 6 rows covers ${pairsOf(first.rows).length} of 45 possible pairs`,
      );
      expect(output).toMatch(/It tests every value. Missing: \w+=\w+, \w+=\w+; /);
    }
  });

  it('names the values that it is too small for, and stays fresh', async () => {
    const { runner } = await warm({ ...JOBS, budget: 2 });
    const { output } = await runner.run({ ...JOBS, budget: 2 }, FROZEN);
    expect(output).toMatch(/It leaves 3 values untested: os=\w+; node=\d+; db=\w+\./);
  });

  it('leaves a complete suite that fits as it is, file and all', async () => {
    const plain = await warm(JOBS);
    const { runner, first } = await warm({ ...JOBS, budget: plain.first.rows.length });
    expect(runner.text).toBe(plain.runner.text);
    expect(first.output).not.toContain('budget');
  });

  it.for([8, 50, undefined])('keeps its rows when raised to %s', async (budget) => {
    const { runner, first } = await warm(SIX);
    await expect(runner.run({ ...JOBS, budget }, FROZEN)).rejects.toThrow(`(budget 6 → ${budget ?? 'none'})`);
    const raised = await runner.run({ ...JOBS, budget });
    expect(raised.titles.slice(0, 6)).toEqual(first.titles);
    if (budget === 8) expect(raised.rows).toHaveLength(8);
    else expect(pairsOf(raised.rows).length).toBe(45);
    expect((await runner.run({ ...JOBS, budget }, FROZEN)).jobs).toBe(0);
  });

  it('searches anew when it is below the cached rows', async () => {
    const { runner } = await warm(JOBS);
    const lowered = await runner.run(SIX);
    expect(lowered.output).toContain('(budget none → 6)');
    expect(lowered.titles).toEqual((await warm(SIX)).first.titles);
  });

  it.for([
    ['a value', withParameters(SIX, { node: [20, 22, 24, 26] }), 26],
    ['an invalid value', withParameters(SIX, { node: [20, 22, 24, invalid(0)] }), 0],
    ['an included row', { ...withParameters(SIX, { node: [20, 22, 24, 26] }), include: [{ node: 26 }] }, 26],
  ] as const)('gives up one row to make room for %s', async ([, model, node]) => {
    const { runner, first } = await warm(SIX);
    await expect(runner.run(model, FROZEN)).rejects.toThrow('out of date');
    const edited = await runner.run(model);
    expect(edited.rows).toHaveLength(6);
    expect(valuesOf(edited.rows, 'node')).toEqual(new Set([20, 22, 24, node]));
    expect(keptOf(first, edited)).toHaveLength(5);
    expect((await runner.run(model, FROZEN)).ids).toEqual(edited.ids);
  });

  it('keeps every row for a new parameter, and refills what a constraint takes', async () => {
    const { runner, first } = await warm(SIX);
    const wider = withParameters(SIX, { cache: ['cold', 'warm', 'off'] });
    const second = await runner.run(wider);
    expect(second.ids).toEqual(first.ids);
    expect(valuesOf(second.rows, 'cache').size).toBe(3);

    const { os, db } = second.rows[0];
    const third = await runner.run({ ...wider, constraints: [`os != '${os}' || db != '${db}'`] });
    expect(third.ids).toHaveLength(6);
    expect(third.ids.slice(0, 5)).toEqual(first.ids.slice(1));
  });

  it.for([
    ['a row', /^ {4}"\w{6}": \[.*,\n/m],
    ['its budget', /^ {2}"budget".*\n/m],
  ] as const)('does not pass a file that has lost %s', async ([, line]) => {
    const { runner } = await warm(SIX);
    runner.text = runner.text.replace(line, '');
    await expect(runner.run(SIX, FROZEN)).rejects.toThrow(/damaged \(\d+ missing combinations/);
  });

  it('is refused below the included rows, which may share a row', async () => {
    const include = [{ os: 'ubuntu' }, { os: 'macos' }, { node: 20 }];
    await expect(warm({ ...JOBS, include, budget: 1 })).rejects.toThrow(
      'The budget is 1 row, but the included rows could not be fitted into fewer than 2. Raise the budget',
    );
    expect((await warm({ ...JOBS, include, budget: 2 })).first.rows).toHaveLength(2);
  });

  it('fits the fullest included rows first', async () => {
    const include = [{ a: 1 }, { b: 1 }, { b: 2, c: 1 }, { a: 2, c: 2 }];
    const { first } = await warm({ parameters: { a: [1, 2], b: [1, 2], c: [1, 2] }, include, budget: 2 });
    expect(first.rows).toEqual([
      { a: 1, b: 2, c: 1 },
      { a: 2, b: 1, c: 2 },
    ]);
  });

  it('tests the values for which an edit has made room', async () => {
    const include = [20, 22, 24].map((node) => ({ node, os: 'macos' }));
    const { runner, first } = await warm({ ...JOBS, include, budget: 3 });
    expect(first.output).toContain('It leaves 2 values untested: os=ubuntu; os=windows.');
    await expect(runner.run({ ...JOBS, budget: 3 }, FROZEN)).rejects.toThrow('out of date');
    expect(valuesOf((await runner.run({ ...JOBS, budget: 3 })).rows, 'os').size).toBe(3);
  });

  it('keeps its rows when a constraint goes, and says that others may cover more', async () => {
    const { runner, first } = await warm({ ...SIX, exclude: [{ os: 'macos', node: 20 }] });
    const { titles, output } = await runner.run(SIX, FROZEN);
    expect(titles).toEqual(first.titles);
    expect(output).toContain('The model has changed since these rows were chosen.');
  });

  it('keeps rows of both sides of a merge, and no more than it allows', async () => {
    const edits = [{ node: [20, 22, 24, 26] }, { tz: ['utc', 'tokyo', 'lima'] }];
    const sides = [];
    for (const edit of edits) {
      const { runner } = await warm(SIX);
      sides.push({ ...(await runner.run(withParameters(SIX, edit))), text: runner.text });
    }
    const { runner } = await warm(SIX);
    runner.text = `<<<<<<< ours\n${sides[0].text}=======\n${sides[1].text}>>>>>>> theirs\n`;
    const merged = await runner.run(withParameters(SIX, Object.assign({}, ...edits)));
    expect(merged.rows).toHaveLength(6);
    expect(['node', 'tz'].map((name) => valuesOf(merged.rows, name).size)).toEqual([4, 3]);
    expect(merged.ids.filter((id) => !sides.some(({ ids }) => ids.includes(id)))).toEqual([]);
  });

  it('is not charged with what skip costs, nor skip with what it leaves out', async () => {
    const { first } = await warm({ ...SIX, skip: ({ os }) => os === 'macos' });
    const all = pairsOf(first.cases.map((row) => row.values())).length;
    expect(first.output).toContain(`leaves ${all - pairsOf(first.rows).length} of ${all} pairs untested`);
  });

  it('is within maxRows even if the complete suite is not', async () => {
    expect((await warm({ ...SIX, maxRows: 6 })).first.rows).toHaveLength(6);
    await expect(warm({ ...SIX, maxRows: 5 })).rejects.toThrow('6 rows; the limit is 5 rows');
  });
});

describe('costly parameters', () => {
  const SHOP = withParameters({ ...JOBS, costly: ['db', 'tz', 'os'] }, { plan: [1, 2, 3, 4, 5] });
  const changesIn = (rows) =>
    rows.map(({ db, tz, os }) => `${db} ${tz} ${os}`).filter((setup, at, all) => setup !== all[at - 1]);

  it('start the suite anew, and their removal leaves it alone', async () => {
    const { runner } = await warm({ ...SHOP, costly: [] });
    const costly = await runner.run(SHOP);
    expect(costly.output).toContain('(now costly: db, os, tz): generated 15 rows in 9 set-ups');
    expect(changesIn(costly.rows)).toHaveLength(9);
    expect((await runner.run({ ...SHOP, costly: [] }, FROZEN)).titles).toEqual(costly.titles);
  });

  it('put the rows for a new value into the set-ups that there are', async () => {
    const { runner, first } = await warm(SHOP);
    const edited = await runner.run(withParameters(SHOP, { plan: [1, 2, 3, 4, 5, 6] }));
    expect(changesIn(edited.rows)).toEqual(changesIn(first.rows));
    expect(edited.titles).toEqual(expect.arrayContaining(first.titles));
    expect(edited.rows.length).toBeGreaterThan(first.rows.length);
  });

  it('leave a small budget free to test every value', async () => {
    const { first } = await warm({ ...SHOP, parameters: JOBS.parameters, budget: 3 });
    expect(first.output).toContain('It tests every value.');
  });

  it('are refused with a suggestion if one is misspelt', async () => {
    await expect(warm({ ...JOBS, costly: ['nodes'] })).rejects.toThrow(
      /costly names 'nodes', which is not a parameter\. Did you mean '?node'?\?/,
    );
  });
});
