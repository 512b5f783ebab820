import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { invalid } from '../../src/model/markers.js';
import { Random } from '../../src/support/random.js';
import { CHECKOUT, FakeRunner, withParameters } from './fake-runner.js';
import { type Assignment, has, pick, randomModel, randomValidRow, toModel } from './random-model.js';

const causeIn = (output: string) =>
  /(?:Cause|Likely cause): (.*)/.exec(output.replace(/\n +together/g, ' together'))?.[1];

it('names exactly the planted fault in at least 95% of 200 models', async ({ annotate }) => {
  const exact = { unconstrained: 0, constrained: 0 };
  let neighbourCount = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random('faults', seed);
    const kind = seed % 2 === 0 ? 'unconstrained' : 'constrained';
    const bans = kind === 'constrained' ? 1 + random.below(6) : 0;
    const plain = randomModel(random, { parameters: 4 + random.below(9), values: 5, bans });
    const failing = randomValidRow(random, plain);
    const names = pick(random, Object.keys(failing), 1 + (seed % 3));
    const fault = Object.entries(failing).filter(([name]) => names.includes(name));

    const passes = (row) => !has(row, Object.fromEntries(fault));
    const { output, rows, neighbours, suite } = await isolate(
      { ...toModel(plain), strength: 1 },
      failing,
      passes,
    );
    expect(rows.filter((row) => plain.bans.some((ban) => has(row, ban)))).toEqual([]);
    neighbourCount += neighbours.length;
    if (causeIn(output) === fault.map((cell) => cell.join('=')).join(', ')) exact[kind]++;
    // Where valid rows cannot tell the fault from a part of it, the rest is mentioned, unless every row has it.
    for (const [name, value] of fault) {
      if (suite.rows.some((row) => row[name] !== value)) expect(output).toContain(`${name}=${value}`);
    }
  }
  await annotate(
    `exact: ${JSON.stringify(exact)} of 100 each, with ${neighbourCount / 200} neighbours on average`,
  );
  expect(exact.unconstrained).toBe(100);
  expect(exact.unconstrained + exact.constrained).toBeGreaterThanOrEqual(190);
});

/** A verdict's parts, each with its alternatives, each of which is a combination. */
const partsOf = (cause = ''): Assignment[][] =>
  cause
    .split(', together with ')
    .map((part) =>
      part
        .split(' or ')
        .map((trigger) =>
          Object.fromEntries(trigger.match(/\w+=\w+/g)?.map((cell) => cell.split('=')) ?? []),
        ),
    );

const fits = (row: Assignment, parts: Assignment[][]) =>
  parts.every((part) => part.some((trigger) => has(row, trigger)));

it.for([
  ['b and c are values of one parameter', 93],
  ['the row holds both b and c', 95],
  ['the row holds b but not c', 95],
] as const)('names "a, and b or c" where %s', async ([shape, least], { annotate }) => {
  const right = { unconstrained: 0, constrained: 0 };
  let [whole, neighbourCount] = [0, 0];
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random('choices', seed);
    const kind = seed % 2 === 0 ? 'unconstrained' : 'constrained';
    const bans = kind === 'constrained' ? 1 + random.below(6) : 0;
    const plain = randomModel(random, { parameters: 4 + random.below(9), values: 5, bans });
    const [first, second, third] = pick(random, Object.keys(plain.parameters), 3);
    // A third value lets a row pass that has neither b nor c.
    if (plain.parameters[second].length === 2) plain.parameters[second].push('v2');
    const failing = randomValidRow(random, plain);
    const own = (name) => ({ [name]: failing[name] });
    const other = (name) => ({
      [name]: pick(
        random,
        plain.parameters[name].filter((value) => value !== failing[name]),
        1,
      )[0],
    });
    const [a, b] = [own(first), own(second)];
    const c = shape.includes('one parameter')
      ? other(second)
      : shape.includes('both')
        ? own(third)
        : other(third);

    const model = { ...toModel(plain), strength: 1 };
    const { output, neighbours } = await isolate(model, failing, (row) => !fits(row, [[a], [b, c]]));
    neighbourCount += neighbours.length;
    const says = (...parts) =>
      [parts, [parts[0], parts[1]?.toReversed()]].some((each) =>
        isDeepStrictEqual(partsOf(causeIn(output)), each),
      );
    const isWhole = says([a], [b, c]);
    if (isWhole) whole++;
    // This row fails for a and b, whether or not a neighbour comes across c.
    if (isWhole || (shape.includes('not c') && says([{ ...a, ...b }]))) right[kind]++;
  }
  await annotate(
    `right: ${JSON.stringify(right)} of 50 each, ${whole} of them whole, with ${neighbourCount / 100} neighbours on average`,
  );
  expect(right.unconstrained).toBe(50);
  expect(right.unconstrained + right.constrained).toBeGreaterThanOrEqual(least);
});

it('gives no verdict that the outcomes of its own run contradict', async () => {
  let withChoices = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random('contradictions', seed);
    const plain = randomModel(random, { parameters: 4 + random.below(4), values: 4, bans: random.below(5) });
    const failing = randomValidRow(random, plain);
    const partOf = (row) => Object.fromEntries(pick(random, Object.entries(row), 1 + random.below(3)));
    const faults = [
      failing,
      ...Array.from({ length: random.below(4) }, () => randomValidRow(random, plain)),
    ].map(partOf);
    const fails = (row) => fits(row, [faults]);
    const { output, rows } = await isolate({ ...toModel(plain), strength: 1 }, failing, (row) => !fails(row));
    if (rows.every(fails)) continue;

    const parts = partsOf(causeIn(output));
    if (parts.some((part) => part.length > 1)) withChoices++;
    expect(
      rows.map((row) => fits(row, parts)),
      output,
    ).toEqual(rows.map(fails));
    // Each value that stands alone is named for a reason: some row passes without it, and none fails.
    for (const [name, value] of parts.flatMap((part) => (part.length === 1 ? Object.entries(part[0]) : [])))
      expect(
        rows.some((row) => row[name] !== value),
        output,
      ).toBe(true);
  }
  expect(withChoices).toBeGreaterThan(30);
});

const ROW = { browser: 'firefox', os: 'linux', items: 20, guest: true };
const SAFARI = { ...ROW, browser: 'safari', os: 'macos' };

async function isolate(model, row, test, env = {}) {
  const runner = new FakeRunner();
  const including = { ...model, include: [row] };
  const suite = await runner.run(including);
  const id = suite.ids[0];
  const text = runner.text;
  const run = await runner.run(including, { test, env: { COVERMIN_ISOLATE: id, ...env } });
  expect(runner.text).toBe(text);
  return { ...run, suite, id, neighbours: run.rows.filter((other) => !has(other, row)) };
}

describe('the neighbours', () => {
  const changes = (row, other) => Object.keys(row).filter((name) => row[name] !== other[name]);

  it('differ in one value wherever the constraints allow, and then in every two', async () => {
    const { neighbours } = await isolate(CHECKOUT, SAFARI, () => true);
    expect(neighbours.map((other) => changes(SAFARI, other).join())).toEqual([
      ...['browser', 'browser,os', 'browser', 'items', 'guest'],
      ...['browser,items', 'browser,guest', 'browser,os,items', 'browser,os,guest', 'items,guest'],
    ]);
  });

  it("have distinct titles that -t with the row's id matches, and leave the other rows skipped", async () => {
    const { cases, titles, id, suite } = await isolate(CHECKOUT, ROW, () => true, { COVERMIN_SHARD: '2/9' });
    expect(titles[0]).toBe(suite.titles[0]);
    expect(titles.filter((title) => !title.includes(id))).toEqual([]);
    expect(new Set(cases.map(({ title }) => title)).size).toBe(cases.length);
    expect(cases.filter(({ skip }) => skip).map(({ title }) => title)).toEqual(suite.titles.slice(1));
  });

  it('bring in no invalid value, and none is a row that the model skips', async () => {
    const model = {
      ...withParameters(CHECKOUT, { items: [invalid(0), 1, 20] }),
      skip: ({ os }) => os === 'macos',
    };
    const { neighbours, output } = await isolate(
      model,
      ROW,
      ({ os, items }) => os !== 'linux' || items !== 20,
    );
    expect(neighbours.filter(({ items, os }) => items === 0 || os === 'macos')).toEqual([]);
    expect(output).toContain('Cause: os=linux, items=20');
  });

  it('differ in just one value in a model of many parameters', async () => {
    const names = [...'abcdefghijklm'];
    const model = { parameters: Object.fromEntries(names.map((name) => [name, [0, 1]])), strength: 1 };
    const row = Object.fromEntries(names.map((name) => [name, 0]));
    expect((await isolate(model, row, () => true)).neighbours).toHaveLength(13);
  });

  it('are few for a parameter with many values', async () => {
    const values = [...Array(300).keys()];
    const model = { parameters: { a: values, b: [0, 1] }, strength: 1 };
    expect((await isolate(model, { a: 0, b: 0 }, () => true)).neighbours).toHaveLength(40);
  });
});

describe('the finding', () => {
  it('is an invalid value that the code mishandles', async () => {
    const model = withParameters(CHECKOUT, { items: [1, invalid(20)] });
    expect((await isolate(model, ROW, ({ items }) => items !== 20)).output).toMatch(
      /Cause: items=20\n.*passed\.$/,
    );
  });

  it('claims no failing neighbour where there was none', async () => {
    const model = { parameters: { a: [0, 1], b: [0, 1] } };
    const { output } = await isolate(model, { a: 1, b: 1 }, ({ a, b }) => a + b < 2);
    expect(output).toMatch(/Cause: a=1, b=1\n {2}Every neighbour changes some of this/);
  });

  it('tells apart two values of which a constraint drags one along', async () => {
    const { output } = await isolate(CHECKOUT, SAFARI, ({ os }) => os !== 'macos');
    expect(output).toMatch(/Cause: os=macos\n.*passed\.$/);
  });

  it('mentions a value that the constraints tie to the cause', async () => {
    const { output } = await isolate(CHECKOUT, SAFARI, ({ browser }) => browser !== 'safari');
    expect(output).toMatch(/Cause: browser=safari\n.*\n.*constraints .*: os=macos\.$/);
  });

  it('gives both of two values that always go together', async () => {
    const model = { ...CHECKOUT, constraints: [({ items, guest }) => (items === 20) === guest] };
    const { output } = await isolate(model, ROW, ({ guest }) => !guest);
    expect(output).toMatch(/Likely cause: items=20\n.*just as well: guest=true\./);
  });

  it('prefers a value to the parameter that it switches off', async () => {
    const model = {
      ...withParameters(CHECKOUT, { plan: ['free', 'paid'] }),
      when: { plan: ({ guest }) => !guest },
    };
    expect(causeIn((await isolate(model, ROW, ({ guest }) => !guest)).output)).toBe('guest=true');
  });

  it('lists the values of one parameter that all fail', async () => {
    const { output } = await isolate(CHECKOUT, ROW, ({ os, guest }) => os === 'macos' || !guest);
    expect(output).toMatch(/Cause: guest=true, together with os=linux or os=windows\n.*passed\.$/);
  });

  it('gives each of several choices a line', async () => {
    const passes = ({ browser, os, guest }) => browser === 'safari' || os === 'windows' || !guest;
    expect((await isolate({ ...CHECKOUT, constraints: [] }, ROW, passes)).output).toMatch(
      /Cause: guest=true,\n {4}together with browser=firefox or browser=chrome,\n {4}together with os=linux or os=macos\n/,
    );
  });

  it('is both of two faults in the row', async () => {
    const { output } = await isolate(CHECKOUT, ROW, ({ os, guest }) => os !== 'linux' && !guest);
    expect(causeIn(output)).toBe('os=linux or guest=true');
  });

  it('sets apart a second fault that a neighbour runs into', async () => {
    const passes = ({ os, guest, items }) => !(os === 'linux' && guest) && items !== 1;
    expect(causeIn((await isolate(CHECKOUT, ROW, passes)).output)).toBe('(os=linux, guest=true) or items=1');
  });

  it('is none when every neighbour fails', async () => {
    const { output } = await isolate(CHECKOUT, ROW, () => false);
    expect(causeIn(output)).toBeUndefined();
    expect(output).toContain('two or more separate faults');
  });

  it('is none when the row does not fail every time', async () => {
    let runs = 0;
    const { output } = await isolate(CHECKOUT, ROW, (row) => !has(row, ROW) || ++runs === 3);
    expect(causeIn(output)).toBeUndefined();
    expect(output).toMatch(/failed in only 3 of its 4 runs.*\n.*flaky/);
  });

  it('is none when a neighbour needed a retry', async () => {
    const { output } = await isolate(CHECKOUT, ROW, ({ guest }) => !guest && 'flaky');
    expect(output).toContain('passed on a retry, so no cause can be named');
  });

  it('is none when the row passes', async () => {
    expect((await isolate(CHECKOUT, ROW, () => true)).output).toContain('The row itself passed');
  });

  it('is none when only the row ran', async () => {
    const { output } = await isolate(CHECKOUT, ROW, (row) => !has(row, ROW) && 'skipped');
    expect(output).toMatch(/With no neighbour to compare.*\n.*The evidence is thin/);
  });

  it('is only likely when some neighbours did not run', async () => {
    const { output } = await isolate(CHECKOUT, ROW, ({ os, items }) =>
      items === 1 ? 'skipped' : os !== 'linux',
    );
    expect(output).toMatch(/Likely cause: os=linux\n.*rules out, along with it: items=20\.\n.*thin/);
  });
});

it('runs a suite that has no such row as usual, and says so', async () => {
  const runner = new FakeRunner();
  const { titles } = await runner.run(CHECKOUT);
  const run = await runner.run(CHECKOUT, { env: { COVERMIN_ISOLATE: 'z9zzzz' } });
  expect(run.titles).toEqual(titles);
  expect(run.output).toContain('has the id z9zzzz');
});
