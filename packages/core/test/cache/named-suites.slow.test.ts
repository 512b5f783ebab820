import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { deleteOrphans, findLikelyOrphans, findOrphans } from '../../src/cache/find-orphans.js';
import { updateNamedSuite } from '../../src/cache/update-named-suite.js';
import { loadConfig } from '../../src/config/load-config.js';
import { CHECKOUT, FakeRunner } from '../runner/fake-runner.js';

const CONFIG = '.coverminrc.json';
const configWith = (models) => JSON.stringify({ effort: 'fast', models });
const FROZEN = { COVERMIN_CACHE: 'frozen' };

function project() {
  return new FakeRunner({
    [CONFIG]: configWith({ checkout: CHECKOUT, sizes: 'sizes.json' }),
    'sizes.json': JSON.stringify({ parameters: { size: ['S', 'M'], fit: ['slim', 'wide'] } }),
    'deep/b.test.js': '',
  });
}

describe('a named model', () => {
  const update = (runner, options?) =>
    runner.settled(() => updateNamedSuite('checkout', loadConfig(runner.root), options));

  it('has one file beside the config, for all test files and the command line', async () => {
    const runner = project();
    const first = await runner.run('checkout');
    const second = await runner.run('checkout', { file: 'deep/b.test.js', name: 'other', env: FROZEN });
    expect(second.titles).toEqual(first.titles);
    expect(runner.cacheFiles).toEqual(['checkout.json']);
    expect(await update(runner)).toMatchObject({ status: 'fresh', ids: first.ids });
  });

  it('names the command that brings it up to date', async () => {
    await expect(project().run('checkout', { env: FROZEN })).rejects.toThrow(
      /Run `npx covermin generate --cache auto --config \S+\.coverminrc\.json`/,
    );
  });

  it('is written on request even under CI, but never at the strength of a nightly run', async () => {
    const runner = project();
    expect((await update(runner, { environment: { ci: true, strength: 3 } })).status).toBe('unsaved');
    expect(runner.cacheFiles).toEqual([]);
    expect((await update(runner, { environment: { ci: true } })).status).toBe('created');
    expect((await runner.run('checkout', { env: FROZEN })).jobs).toBe(0);
  });

  it('warns when a flag makes rows that the tests will not use', async () => {
    const { warnings } = await update(project(), { flags: { seed: 3, effort: 'fast' } });
    expect(warnings).toEqual([expect.stringContaining('they do not see --seed.')]);
  });

  it('fails the command if its file cannot be written', async () => {
    const runner = project();
    runner.write({
      'deep/__combinatorial__': 'a file',
      [`deep/${CONFIG}`]: configWith({ checkout: CHECKOUT }),
    });
    const attempt = runner.settled(() => updateNamedSuite('checkout', loadConfig(join(runner.root, 'deep'))));
    await expect(attempt).rejects.toMatchObject({
      code: 'INVALID_FILE',
      message: expect.stringContaining('cannot be written'),
    });
  });

  it.for([CONFIG, 'sizes.json'])('has %s watched even while it is broken', async (file) => {
    const runner = project();
    runner.write({ [file]: '{' });
    const watched = [];
    await expect(runner.run('sizes', { watch: (files) => watched.push(...files) })).rejects.toThrow(file);
    expect(watched).toContain(join(runner.root, file));
  });

  it('has its files watched', async () => {
    const { watched } = await project().run('sizes');
    expect(new Set(watched.map((path) => basename(path)))).toEqual(new Set([CONFIG, 'sizes.json']));
  });
});

it('caches a model given by its path beside the test', async () => {
  const runner = project();
  expect((await runner.run('./sizes.json')).rows).toHaveLength(4);
  expect(runner.cacheFiles).toEqual([expect.stringMatching(/^a\.test\.js\.suite\.[0-9a-f]{8}\.json$/)]);
});

describe('prune', () => {
  async function filled() {
    const runner = project();
    for (const model of ['checkout', 'sizes', CHECKOUT]) await runner.run(model);
    await runner.run(CHECKOUT, { file: 'deep/b.test.js' });
    const remove = (file) => fs.rmSync(join(runner.root, file));
    return { runner, remove, reasons: () => findOrphans(runner.root).map(({ reason }) => reason) };
  }

  it('finds a file whose test is gone, and deletes it with its folder', async () => {
    const { runner, remove, reasons } = await filled();
    expect(reasons()).toEqual([]);
    remove('deep/b.test.js');
    expect(reasons()).toEqual(['its test file b.test.js is gone']);
    deleteOrphans(findOrphans(runner.root));
    expect(fs.readdirSync(join(runner.root, 'deep'))).toEqual([]);
    expect(runner.cacheFiles).toHaveLength(3);
  });

  it('finds a file whose model, model file or config is gone', async () => {
    const { runner, remove, reasons } = await filled();
    runner.write({ [CONFIG]: configWith({ sizes: 'sizes.json' }) });
    remove('sizes.json');
    expect(reasons()).toEqual([
      'the config has no model checkout any more',
      'its model file sizes.json is gone',
    ]);
    remove(CONFIG);
    expect(reasons()).toEqual(Array(2).fill(`its config ${CONFIG} is gone`));
  });

  it('spares a file whose test was renamed only in case, as macOS and Windows still find it', async () => {
    const { runner, reasons } = await filled();
    fs.renameSync(join(runner.root, 'a.test.js'), join(runner.root, 'A.test.js'));
    expect(reasons()).toEqual([]);
  });

  it('spares files that were renamed with their test, or whose config was', async () => {
    const { runner, reasons } = await filled();
    const rename = (from, to) => fs.renameSync(join(runner.root, from), join(runner.root, to));
    const [name] = runner.cacheFiles;
    rename('a.test.js', 'c.test.js');
    rename(`__combinatorial__/${name}`, `__combinatorial__/c${name.slice(1)}`);
    rename(CONFIG, 'covermin.config.json');
    expect(reasons()).toEqual([]);
    expect((await runner.run(CHECKOUT, { file: 'c.test.js', env: FROZEN })).jobs).toBe(0);
  });

  it.for([
    [String.raw`describe("shop", () => test.combinatorial('it\'s a > b'))`, 0],
    ["describe(`shop`, () => test.combinatorial(`it's a > b`))", 0],
    [`describe('shopping', () => test.combinatorial("it's a > b"))`, 1],
    [`describe('shop', () => {})`, 1],
  ] as const)('doubts a suite that its test file does not name: %s', async ([source, count]) => {
    const runner = new FakeRunner({ 'a.test.js': source });
    await runner.run(CHECKOUT, { suitePath: ['shop'], name: "it's a > b" });
    expect(findLikelyOrphans(runner.root)).toHaveLength(count);
    expect(findOrphans(runner.root)).toEqual([]);
  });

  it('spares the models of a config that only --config reaches', async () => {
    const { runner, reasons } = await filled();
    runner.write({ 'nightly.json': configWith({ big: CHECKOUT }) });
    await runner.run('big', { options: { config: join(runner.root, 'nightly.json') } });
    expect(reasons()).toEqual([]);
  });

  it('spares what it cannot read, and what is not ours', async () => {
    const { runner, reasons } = await filled();
    const orphan = runner.text.replace('a.test.js', 'gone.test.js');
    runner.write({
      '__combinatorial__/README.md': orphan,
      '__combinatorial__/notes.json': '{}',
      '__combinatorial__/newer.json': orphan.replace('"format": 1', '"format": 2'),
      'node_modules/x/__combinatorial__/gone.json': orphan,
    });
    fs.symlinkSync(runner.root, join(runner.root, 'loop'));
    expect(reasons()).toEqual([]);
  });

  it('stops at a broken config, and does not take its models for gone', async () => {
    const { runner, reasons } = await filled();
    runner.write({ [CONFIG]: '{ "models": ' });
    expect(reasons).toThrow(CONFIG);
  });

  it('finds the leftover of a killed write, once nobody can still be writing it', async () => {
    const { runner, reasons } = await filled();
    const leftover = '__combinatorial__/.covermin-0123456789abcdef.tmp';
    runner.write({ [leftover]: '{' });
    expect(reasons()).toEqual([]);
    fs.utimesSync(join(runner.root, leftover), 0, 0);
    expect(reasons()).toEqual(['a killed run left it']);
  });
});
