import { describe, expect, it } from 'vitest';
import { CHECKOUT, FakeRunner, withParameters } from '../runner/fake-runner.js';
import { pairsOf } from '../runner/random-model.js';

const AUTO = {};
const CI = { env: { CI: 'true' } };
const FROZEN = { env: { COVERMIN_CACHE: 'frozen' } };
const REFRESH = { env: { COVERMIN_CACHE: 'refresh' } };
const OFF = { env: { COVERMIN_CACHE: 'off' } };
const REMEDY = /Run `COVERMIN_CACHE=auto runner \S*a\.test\.js` and commit the file/;
const STALE = { code: 'STALE_CACHE', message: expect.stringMatching(REMEDY) };

const WIDER = withParameters(CHECKOUT, { items: [1, 5, 20] });

async function warm(model = CHECKOUT) {
  const runner = new FakeRunner();
  const first = await runner.run(model);
  return { runner, first, good: runner.text };
}

describe('a file that fits', () => {
  it.for([AUTO, CI, FROZEN])('is used in silence, with no job, under %j', async (mode) => {
    const { runner, first, good } = await warm();
    expect(await runner.run(CHECKOUT, mode)).toMatchObject({ titles: first.titles, jobs: 0, output: '' });
    expect(runner.text).toBe(good);
  });

  it.for([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a formatter', (text) => JSON.stringify(JSON.parse(text), null, '\t')],
    ['the fingerprint of another release', (text) => text.replace('"fingerprint": "', '$&v2')],
    ['a field of a later release', (text) => text.replace('{', '{ "note": {},')],
  ] as const)('still fits after %s', async ([, change]) => {
    const { runner, first, good } = await warm();
    runner.text = change(good);
    expect(await runner.run(CHECKOUT, FROZEN)).toMatchObject({ titles: first.titles, output: '' });
  });

  it.for([
    ['a constraint in other words', [({ browser, os }) => os === 'macos' || browser !== 'safari']],
    ['a constraint that changes nothing', [...CHECKOUT.constraints, "browser != 'safari' || os != 'linux'"]],
  ] as const)('still fits, untouched, after %s', async ([, constraints]) => {
    const { runner, first, good } = await warm();
    for (const mode of [FROZEN, AUTO]) {
      const run = await runner.run({ ...CHECKOUT, constraints }, mode);
      expect(run).toMatchObject({ titles: first.titles, jobs: 0, output: '' });
    }
    expect(runner.text).toBe(good);
  });

  it('keeps a valid row that was added by hand', async () => {
    const { runner, first, good } = await warm();
    const row = [1, 20]
      .flatMap((items) => [true, false].map((guest) => `["chrome", "linux", ${items}, ${guest}]`))
      .find((cells) => !good.includes(cells));
    runner.text = good.replace('"rows": {', `"rows": { "bug123": ${row},`);
    expect((await runner.run(CHECKOUT, FROZEN)).ids).toEqual(['bug123', ...first.ids]);
  });

  it('does not depend on options that leave the rows alone', async () => {
    const { runner } = await warm();
    const model = {
      ...CHECKOUT,
      workers: 3,
      timeLimit: 9,
      maxMemory: 99,
      title: () => 'x',
      skip: () => false,
    };
    expect((await runner.run(model, FROZEN)).jobs).toBe(0);
  });
});

describe('no file', () => {
  it('is generated and written, the same on every machine', async () => {
    const { first, good, runner } = await warm();
    expect(first.output).toMatch(
      /Created .*\.json with \d+ rows, covering all 35 pairs\. Commit the file\.$/,
    );
    expect(good).not.toContain(runner.root);
    expect((await warm()).good).toBe(good);
  });

  it('is generated in memory under CI, with a warning', async () => {
    const runner = new FakeRunner();
    const { titles, output } = await runner.run(CHECKOUT, CI);
    expect(titles).toEqual((await warm()).first.titles);
    expect(output).toMatch(REMEDY);
    expect(runner.cacheFiles).toEqual([]);
  });

  it('fails when frozen', async () => {
    await expect(new FakeRunner().run(CHECKOUT, FROZEN)).rejects.toMatchObject(STALE);
  });
});

describe('a changed model', () => {
  it('gives the same rows under CI as it writes elsewhere', async () => {
    const { runner, good } = await warm();
    const inMemory = await runner.run(WIDER, CI);
    expect(inMemory.output).toMatch(/new value items=5.*in memory only/);
    expect(runner.text).toBe(good);
    expect((await runner.run(WIDER)).titles).toEqual(inMemory.titles);
    expect((await runner.run(WIDER, FROZEN)).titles).toEqual(inMemory.titles);
  });

  it('fails when frozen, saying what changed', async () => {
    const { runner, good } = await warm();
    await expect(runner.run(WIDER, FROZEN)).rejects.toMatchObject(STALE);
    await expect(runner.run(WIDER, FROZEN)).rejects.toThrow(/^suite: .*new value items=5/);
    expect(runner.text).toBe(good);
  });

  it('says what is lacking when a constraint is lifted', async () => {
    const { runner } = await warm();
    const run = runner.run({ ...CHECKOUT, constraints: [] }, FROZEN);
    await expect(run).rejects.toThrow('is out of date (2 missing combinations)');
  });

  it('does not fit rows with a removed parameter, even if they cover the rest', async () => {
    const { runner } = await warm(withParameters(CHECKOUT, { currency: ['EUR'] }));
    await expect(runner.run(CHECKOUT, FROZEN)).rejects.toThrow('removed parameter currency');
  });

  it.for([
    [{ strength: 3 }, 'strength 2 → 3'],
    [{ strength: 'all' }, 'strength 2 → all'],
    [{ seed: 7 }, 'seed covermin → 7'],
    [{ effort: 'balanced' }, 'effort fast → balanced'],
    [{ method: 'paper' }, 'method tuned → paper'],
    [{ initial: 'ipog' }, 'initial auto → ipog'],
  ] as const)('starts from scratch after %j', async ([change, words]) => {
    const { runner } = await warm();
    const model = { ...CHECKOUT, ...change };
    await expect(runner.run(model, FROZEN)).rejects.toMatchObject(STALE);
    expect((await runner.run(model)).output).toContain(`(${words}): generated`);
    expect(runner.text).toBe((await warm(model)).good);
  });

  it('counts a first array by its bytes, whatever its line endings', async () => {
    const runner = new FakeRunner({ 'first.csv': 'browser\nchrome\n' });
    const model = { ...CHECKOUT, initial: 'first.csv' };
    await runner.run(model);
    runner.write({ 'first.csv': 'browser\r\nchrome\r\n' });
    expect((await runner.run(model, FROZEN)).jobs).toBe(0);
    runner.write({ 'first.csv': 'browser\nsafari\n' });
    await expect(runner.run(model, FROZEN)).rejects.toThrow(/initial file:\w+ → file:\w+/);
  });
});

describe('a damaged file', () => {
  const rowLine = (text, index) => text.split('\n').filter((line) => /^ {4}"/.test(line))[index];
  const withRow = (text, line) => text.replace('  "rows": {\n', `$&    ${line},\n`);

  /** The damage, the words for it, and how many of the rows it may cost. */
  const DAMAGE: [string, (text: string) => string, string, number][] = [
    ['cut short', (text) => text.slice(0, text.lastIndexOf('[') + 4), 'not valid JSON', 1],
    ['zeros from a crash', (text) => text.replace(rowLine(text, 1), '\0'.repeat(40)), 'not valid JSON', 1],
    ['a lost comma', (text) => text.replace('],\n    "', ']\n    "'), 'not valid JSON', 0],
    ['emptied', () => '', 'not valid JSON', Infinity],
    ['other JSON', () => '[1]', 'no list of rows', Infinity],
    ['no fingerprint', (text) => text.replace(/.*"fingerprint".*\n/, ''), '"fingerprint" field', 0],
    ['no parameters', (text) => text.replace(/.*"parameters".*\n/, ''), '"parameters" field', 0],
    ['a deleted row', (text) => text.replace(rowLine(text, 0), ''), 'missing combination', 1],
    ['a misspelt value', (text) => text.replace('["chrome"', '["crome"'), 'unknown value', 1],
    ['a value of another type', (text) => text.replace(', 20,', ', "20",'), 'unknown value', 1],
    ['a forbidden row', (text) => withRow(text, '"z9zzzz": ["safari", "linux", 1, true]'), 'forbids', 0],
    ['a short row', (text) => withRow(text, '"z9zzzz": ["safari"]'), 'unreadable row', 0],
    ['a row that is no list', (text) => withRow(text, '"__proto__": 7'), 'unreadable row', 0],
    ['a renamed column', (text) => text.replace('"guest"]', '"visitor"]'), 'lack a parameter', 0],
    ['a doubled line', (text) => withRow(text, rowLine(text, 0).slice(4, -1)), 'repeats an id', 0],
    ['a doubled row', (text) => withRow(text, `"z9zzzz${rowLine(text, 0).slice(11, -1)}`), 'repeated row', 1],
    [
      'one id for two rows',
      (text) => text.replace(rowLine(text, 1).slice(0, 12), rowLine(text, 0).slice(0, 12)),
      'repeats an id',
      1,
    ],
    [
      'an id that is no id',
      (text) => text.replace(rowLine(text, 0).slice(4, 12), '"1 %s"'),
      'unusable id',
      1,
    ],
    [
      'an id that is a value',
      (text) => text.replace(rowLine(text, 0).slice(4, 12), '"chrome"'),
      'unusable id',
      1,
    ],
  ];

  it.for(DAMAGE)('is mended, or fails when frozen: %s', async ([, damage, words, mostLost]) => {
    const { runner, first, good } = await warm();
    const damaged = (runner.text = damage(good));
    await expect(runner.run(CHECKOUT, FROZEN)).rejects.toMatchObject(STALE);
    const inMemory = await runner.run(CHECKOUT, CI);
    expect(runner.text).toBe(damaged);

    const mended = await runner.run(CHECKOUT);
    expect(mended.output).toMatch(new RegExp(`is damaged \\(.*${words}`));
    expect(mended.titles).toEqual(inMemory.titles);
    expect(pairsOf(mended.rows)).toEqual(pairsOf(first.rows));
    expect(first.ids.filter((id) => !mended.ids.includes(id)).length).toBeLessThanOrEqual(mostLost);
    expect((await runner.run(CHECKOUT, FROZEN)).titles).toEqual(mended.titles);
  });

  it('is not trusted for its fingerprint', async () => {
    const { runner, good } = await warm();
    const wider = await warm(WIDER);
    runner.text = good.replace(/"fingerprint.*/, wider.good.match(/"fingerprint.*/)![0]);
    expect(pairsOf((await runner.run(WIDER)).rows)).toEqual(pairsOf(wider.first.rows));
  });

  it('keeps the rows of both sides of a merge, each read by its own parameters', async () => {
    const { runner, good: base } = await warm();
    const ours = await runner.run(WIDER);
    const oursText = runner.text;
    runner.text = base;
    const theirs = await runner.run({
      ...CHECKOUT,
      parameters: { gift: ['yes', 'no'], ...CHECKOUT.parameters },
    });
    runner.text = `<<<<<<< ours\n${oursText}||||||| base\n${base}=======\n${runner.text}>>>>>>> theirs\n`;

    const merged = await runner.run(withParameters(WIDER, { gift: ['yes', 'no'] }));
    expect(merged.output).toContain('merge markers');
    for (const { ids, rows } of [ours, theirs]) {
      ids.forEach((id, index) => expect(merged.rows[merged.ids.indexOf(id)]).toMatchObject(rows[index]));
    }
  });
});

describe('a newer format', () => {
  it.for([AUTO, CI, FROZEN, REFRESH])('fails and is left alone under %j', async (mode) => {
    const { runner } = await warm();
    for (const text of [
      '{ "format": 2, "suites": [] }',
      '<<<<<<< a\n"format": 1\n=======\n"format": 2\n>>>>>>> b',
    ]) {
      runner.text = text;
      await expect(runner.run(CHECKOUT, mode)).rejects.toThrow(/has format 2.*Upgrade covermin/);
      expect(runner.text).toBe(text);
    }
  });
});

it('refresh forgets the history of a suite, also under CI', async () => {
  const { runner } = await warm();
  await runner.run(WIDER);
  await runner.run(WIDER, { env: { ...REFRESH.env, ...CI.env } });
  expect(runner.text).toBe((await warm(WIDER)).good);
});

it('off neither reads nor writes', async () => {
  const { runner, first } = await warm();
  runner.text = '{ "format": 2 }';
  expect(await runner.run(CHECKOUT, OFF)).toMatchObject({ titles: first.titles, output: '' });
  expect(runner.text).toBe('{ "format": 2 }');
});

describe('COVERMIN_STRENGTH', () => {
  it.for([AUTO, CI, FROZEN, REFRESH])('runs a stronger suite and writes nothing under %j', async (mode) => {
    const { runner, good } = await warm();
    const nightly = await runner.run(CHECKOUT, { env: { ...mode.env, COVERMIN_STRENGTH: '3' } });
    expect(nightly.titles).toEqual((await warm({ ...CHECKOUT, strength: 3 })).first.titles);
    expect(nightly.output).toBe('');
    expect(runner.text).toBe(good);
  });

  it("reads the file when it is the suite's own strength", async () => {
    const { runner } = await warm();
    expect((await runner.run(CHECKOUT, { env: { COVERMIN_STRENGTH: '2' } })).jobs).toBe(0);
  });

  it('does not lower a strength in silence', async () => {
    const { output } = await new FakeRunner().run(CHECKOUT, { env: { COVERMIN_STRENGTH: '1' } });
    expect(output).toContain("COVERMIN_STRENGTH=1 is below this suite's own strength of 2.");
  });
});
