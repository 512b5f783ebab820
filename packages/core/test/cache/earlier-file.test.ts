import { describe, expect, it } from 'vitest';
import { commitAll, git } from '../../../../test/support/ordinary.js';
import { CHECKOUT, FakeRunner, withParameters } from '../runner/fake-runner.js';

const NARROWER = withParameters(CHECKOUT, { items: [1] });

describe('an edit that is undone', () => {
  async function committed() {
    const runner = new FakeRunner();
    const { titles } = await runner.run(CHECKOUT);
    runner.text = JSON.stringify(JSON.parse(runner.text), null, '\t');
    await commitAll(runner);
    return { runner, titles, text: runner.text };
  }

  it.each([
    ['a value', NARROWER],
    ['a parameter', withParameters(CHECKOUT, { gift: [true, false] })],
    ['the seed', { ...CHECKOUT, seed: 'other' }],
    [
      'a group, whose rows still fit',
      { ...CHECKOUT, groups: [{ parameters: ['browser', 'os', 'items'], strength: 3 }] },
    ],
  ])('gives back the committed file, byte for byte: %s', async (_, edited) => {
    const { runner, titles, text } = await committed();
    await runner.run(edited);
    expect(runner.text).not.toBe(text);
    expect(await runner.run(CHECKOUT)).toMatchObject({ titles, jobs: 0 });
    expect(runner.text).toBe(text);
  });

  it('goes back to a staged file too', async () => {
    const { runner } = await committed();
    await runner.run(NARROWER);
    const staged = runner.text;
    await git(runner, 'add', '.');
    await runner.run({ ...NARROWER, seed: 'other' });
    await runner.run(NARROWER);
    expect(runner.text).toBe(staged);
  });

  it('touches nothing in CI or when the cache is frozen', async () => {
    const { runner } = await committed();
    await runner.run(NARROWER);
    const edited = runner.text;
    await runner.run(CHECKOUT, { env: { CI: 'true' } });
    await expect(runner.run(CHECKOUT, { env: { COVERMIN_CACHE: 'frozen' } })).rejects.toThrow('frozen');
    expect(runner.text).toBe(edited);
  });

  it('is not seen in a file that the user has changed for the same model', async () => {
    const { runner } = await committed();
    const edited = runner.text.replace(/"\w{6}": \[\n\t\t\t"/, '"bug123": ["');
    runner.text = edited;
    expect((await runner.run(CHECKOUT)).ids).toContain('bug123');
    expect(runner.text).toBe(edited);
  });
});

describe('a suite under a new name', () => {
  const call = (name) => `test.combinatorial(${name}, model, run);`;

  async function filesAfter(source, model = CHECKOUT, options = {}) {
    const runner = new FakeRunner();
    const before = await runner.run(CHECKOUT, { name: 'old', suitePath: ['shop'] });
    runner.write({ 'a.test.js': `describe('shop', () => {}); ${source}` });
    const after = await runner.run(model, { name: 'new', suitePath: ['shop'], ...options });
    return { runner, before, after, names: runner.cacheFiles.map((name) => name.split('.')[3]) };
  }

  it('takes its rows along', async () => {
    const { runner, before, after, names } = await filesAfter(call(`'new'`));
    expect(after).toMatchObject({ titles: before.titles, jobs: 0 });
    expect(names).toEqual(['shop-new']);
    expect(JSON.parse(runner.text).owner).toEqual({ file: 'a.test.js', suite: 'shop > new' });
  });

  it('does so when the name of a block around it changes', async () => {
    const runner = new FakeRunner();
    await runner.run(CHECKOUT, { suitePath: ['sh'] });
    runner.write({ 'a.test.js': `describe("shop", () => { ${call(`'suite'`)} });` });
    await runner.run(CHECKOUT, { suitePath: ['shop'] });
    expect(runner.cacheFiles).toEqual([expect.stringContaining('.shop-suite.')]);
  });

  it.each([
    ['is still there', call(`'new'`) + call('`old`'), CHECKOUT],
    ['is commented out', `${call(`'new'`)} // ${call(`'old'`)}`, CHECKOUT],
    ['is named for a helper', `${call(`'new'`)} suiteOf('old', model);`, CHECKOUT],
    ['may have a computed name', call(`'new'`) + call('`${name}`'), CHECKOUT],
    ['has another model', call(`'new'`), NARROWER],
  ])('leaves the file of a suite that %s', async (_, source, model) => {
    expect((await filesAfter(source, model)).names).toEqual(['shop-new', 'shop-old']);
  });

  it.each([
    ['named', call(`'old'`), ['new']],
    ['never named', `import '@/shared.js';`, ['new', 'old']],
  ])('takes a committed file only if the test file had that suite: %s', async (_, source, names) => {
    const runner = new FakeRunner({ 'a.test.js': source });
    await runner.run(CHECKOUT, { name: 'old' });
    await commitAll(runner);
    runner.write({ 'a.test.js': `import '@/shared.js'; ${call(`'new'`)}` });
    await runner.run(CHECKOUT, { name: 'new' });
    expect(runner.cacheFiles.map((name) => name.split('.')[3])).toEqual(names);
  });

  it('moves nothing in CI', async () => {
    expect((await filesAfter(call(`'new'`), CHECKOUT, { env: { CI: 'true' } })).names).toEqual(['shop-old']);
  });
});
