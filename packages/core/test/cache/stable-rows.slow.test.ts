import { describe, expect, it } from 'vitest';
import { invalid } from '../../src/model/markers.js';
import { Random } from '../../src/support/random.js';
import { CHECKOUT, FakeRunner, withParameters } from '../runner/fake-runner.js';
import {
  has,
  pairsOf,
  pick,
  randomBan,
  randomModel,
  randomValues,
  toModel,
  validRows,
  type PlainModel,
} from '../runner/random-model.js';

const EDITS: Record<string, (model: PlainModel, random: Random, fresh: string) => void> = {
  addValue({ parameters }, random, fresh) {
    const [values] = pick(random, Object.values(parameters), 1);
    values.splice(random.below(values.length + 1), 0, fresh);
  },
  removeValue({ parameters }, random) {
    const [values] = pick(random, Object.values(parameters), 1);
    if (values.length > 1) values.splice(random.below(values.length), 1);
  },
  addParameter({ parameters }, random, fresh) {
    if (Object.keys(parameters).length < 6) parameters[fresh] = randomValues(random, 3);
  },
  removeParameter(model, random) {
    const names = Object.keys(model.parameters);
    if (names.length <= 3) return;
    const [name] = pick(random, names, 1);
    delete model.parameters[name];
    model.bans = model.bans.filter((ban) => !(name in ban));
  },
  addConstraint: (model, random) => void model.bans.push(randomBan(random, model)),
  removeConstraint: (model, random) => void random.shuffle(model.bans).pop(),
};

function reordered({ parameters, bans }: PlainModel, random: Random): PlainModel {
  const entries = Object.entries(parameters).map(([name, values]) => [name, random.shuffle([...values])]);
  return { parameters: Object.fromEntries(random.shuffle(entries)), bans: random.shuffle([...bans]) };
}

it.for(Array.from({ length: 25 }, (_, seed) => seed))('holds through random edits, seed %i', async (seed) => {
  const random = new Random('edits', seed);
  const runner = new FakeRunner();
  let model = randomModel(random, { parameters: 4, values: 4, bans: 1 });
  let before = await runner.run(toModel(model));

  for (let step = 0; step < 8; step++) {
    const edited = structuredClone(model);
    const edits = pick(random, Object.keys(EDITS), 1 + random.below(2));
    for (const edit of edits) EDITS[edit](edited, random, `n${step}`);
    const valid = validRows(edited);
    if (valid.length === 0) continue;
    const after = await runner.run(toModel(edited));
    const context = `step ${step}: ${edits}`;

    expect(
      after.rows.filter((row) => !valid.some((other) => has(row, other))),
      context,
    ).toEqual([]);
    expect(pairsOf(after.rows), context).toEqual(pairsOf(valid));
    expect(new Set(after.ids).size).toBe(after.rows.length);
    expect(new Set(after.rows.map((row) => JSON.stringify(row))).size).toBe(after.rows.length);

    const lostParameter = Object.keys(model.parameters).some((name) => !(name in edited.parameters));
    const keptIds: string[] = [];
    before.rows.forEach((row, index) => {
      const rest = Object.fromEntries(Object.entries(row).filter(([name]) => name in edited.parameters));
      if (!valid.some((other) => has(other, rest))) return;
      // Rows that differed only in a removed parameter live on as the first of them.
      const twins = lostParameter ? before.ids.filter((_, at) => has(before.rows[at], rest)) : [];
      const id = [before.ids[index], ...twins].find((each) => after.ids.includes(each))!;
      expect(after.rows[after.ids.indexOf(id)], context).toMatchObject(rest);
      if (id === before.ids[index]) keptIds.push(id);
    });
    expect(after.ids.slice(0, keptIds.length), context).toEqual(keptIds);

    const text = runner.text;
    const shuffled = await runner.run(toModel(reordered(edited, random)), {
      env: { COVERMIN_CACHE: 'frozen' },
    });
    expect(shuffled).toMatchObject({ ids: after.ids, rows: after.rows, jobs: 0 });
    // A ban on a value that an edit has removed draws a warning, and nothing else is said.
    expect(shuffled.output.replace(/^.* excludes nothing\..*\n?/gm, '')).toBe('');
    expect(runner.text).toBe(text);
    [model, before] = [edited, after];
  }
});

describe('an edit', () => {
  async function edit(before, after) {
    const runner = new FakeRunner();
    return { old: await runner.run(before), now: await runner.run(after) };
  }

  it('adds only the rows that a new value needs, and says so in one line', async () => {
    const { old, now } = await edit(CHECKOUT, withParameters(CHECKOUT, { items: [1, 5, 20] }));
    expect(now.titles.slice(0, old.titles.length)).toEqual(old.titles);
    // It has to meet three browsers.
    expect(now.rows).toHaveLength(old.rows.length + 3);
    expect(now.output).toContain(`(new value items=5): kept ${old.rows.length} rows, dropped 0, added 3.`);
    expect(now.output).not.toContain('\n');
  });

  it('fits a small new parameter into the rows there are', async () => {
    const grid = { parameters: { a: [1, 2, 3], b: [1, 2, 3] } };
    const { old, now } = await edit(grid, withParameters(grid, { c: [1, 2, 3] }));
    expect(now.ids).toEqual(old.ids);
    expect(now.output).toContain('(new parameter c): kept 9 rows, dropped 0, added 0.');
  });

  it('never turns a kept row into a test of an invalid value', async () => {
    const { old, now } = await edit(CHECKOUT, withParameters(CHECKOUT, { coupon: ['none', invalid('?')] }));
    expect(now.ids.slice(0, old.ids.length)).toEqual(old.ids);
    expect(now.running.slice(0, old.ids.length).filter(({ info }) => info.invalidParameter)).toEqual([]);
  });

  it('keeps a row that the constraints allow only beside an invalid value of a new parameter', async () => {
    const before = { parameters: { a: [1, 2], b: [1, 2] } };
    const after = {
      ...withParameters(before, { c: [1, invalid(0)] }),
      constraints: ['a == 2 && b == 2 => c == 0'],
    };
    const { old, now } = await edit(before, after);
    expect(now.ids.slice(0, 4)).toEqual(old.ids);
    expect(now.rows.slice(0, 4)).toContainEqual({ a: 2, b: 2, c: 0 });
  });

  it('names what was removed, and a constraint that drops rows', async () => {
    const { browser, items } = CHECKOUT.parameters;
    const smaller = {
      parameters: { browser, os: ['linux', 'macos'], items },
      constraints: ['items > 1 || os == "linux"'],
    };
    const { now } = await edit(CHECKOUT, smaller);
    expect(now.output).toContain('(removed parameter guest; removed value os=windows; changed constraints)');
  });

  it('keeps the rows when the strength moves only with the number of parameters', async () => {
    const { old, now } = await edit({ parameters: { a: [1, 2] } }, { parameters: { a: [1, 2], b: [1, 2] } });
    expect(now.ids.slice(0, 2)).toEqual(old.ids);
  });

  it('starts over when no parameter is left', async () => {
    const { old, now } = await edit(
      { parameters: { a: [1, 2], b: [1, 2] } },
      { parameters: { c: [1, 2], d: [1] } },
    );
    expect(now.ids.filter((id) => old.ids.includes(id))).toEqual([]);
    expect(now.rows).toHaveLength(2);
  });

  it('adds no row for an include that a kept row has, or can take', async () => {
    const small = { parameters: { a: [1, 2], b: [1, 2] } };
    const include = [
      { a: 1, b: 2 },
      { a: 2, b: 2, c: 'y' },
    ];
    const { old, now } = await edit(small, { ...withParameters(small, { c: ['x', 'y'] }), include });
    expect(now.ids).toEqual(old.ids);
    expect(now.rows).toContainEqual(include[1]);
  });

  it('adds an include that no kept row has', async () => {
    const runner = new FakeRunner();
    const cube = { parameters: { a: [1, 2], b: [1, 2], c: [1, 2] }, bans: [] };
    const old = await runner.run(toModel(cube));
    const absent = validRows(cube).find((row) => !old.rows.some((other) => has(other, row)));
    const now = await runner.run({ ...toModel(cube), include: [absent] });
    expect(now.rows).toEqual([...old.rows, absent]);
  });

  it('says the most that refresh could save when that is over 15%, after one search', async () => {
    const runner = new FakeRunner();
    const flags = { b: [1, 2], c: [1, 2], d: [1, 2], e: [1, 2] };
    await runner.run({ parameters: { x: [1, 2, 3, 4], y: [1, 2, 3, 4], ...flags } });
    const { output, rows, jobs } = await runner.run({ parameters: flags });
    const refreshed = await runner.run({ parameters: flags }, { env: { COVERMIN_CACHE: 'refresh' } });
    const saving = rows.length - refreshed.rows.length;
    expect(output).toContain(`may save up to ${saving} of the ${rows.length} rows`);
    expect(jobs).toBe(1);
  });

  it('keeps quiet about a smaller saving', async () => {
    const grid = { parameters: { a: [1, 2, 3], b: [1, 2, 3] } };
    const { now } = await edit(grid, withParameters(grid, { a: [1, 2, 3, 4] }));
    expect(now.output).toContain('added 3');
    expect(now.output).not.toContain('refresh');
  });

  it('gives a row another id when a new value spells its own', async () => {
    const runner = new FakeRunner();
    const { ids } = await runner.run(CHECKOUT);
    const now = await runner.run(withParameters(CHECKOUT, { items: [1, 20, `#${ids[0].toUpperCase()}`] }));
    for (const id of now.ids) {
      expect(now.titles.filter((title) => title.toLowerCase().includes(id))).toHaveLength(1);
    }
    expect(now.ids.slice(1, ids.length)).toEqual(ids.slice(1));
  });
});
