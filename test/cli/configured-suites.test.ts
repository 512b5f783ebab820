import { describe, expect, it } from 'vitest';
import { PRINT_SHOP, rowsOf, workspace } from './workspace.js';

const FILES = {
  '.coverminrc.yaml': 'models:\n  shop: shop.pict\n  flags:\n    parameters: { a: [1, 2], b: [1, 2] }\n',
  'shop.pict': PRINT_SHOP,
};
const SHOP = '__combinatorial__/shop.json';

describe('the models of a config', () => {
  it('are checked by --cache frozen, and brought up to date by generate, even in CI', async () => {
    const { run, has, read, write } = workspace(FILES);
    const missing = await run('generate --cache frozen');
    expect(missing.exitCode).toBe(1);
    expect(missing.stderr).toMatch(/shop\.json[^]*flags\.json/);
    expect(has('__combinatorial__')).toBe(false);

    expect(await run('generate', { CI: 'true' })).toMatchObject({ exitCode: 0, stdout: '' });
    expect(await run('generate --cache frozen')).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining(`${SHOP} is up to date: 6 rows.`),
    });

    const before = read(SHOP);
    write('shop.pict', PRINT_SHOP.replace('matte', 'card, matte'));
    expect((await run('generate', { COVERMIN_CACHE: 'frozen' })).exitCode).toBe(1);
    expect((await run('generate shop --strength 3')).exitCode).toBe(0);
    expect(read(SHOP)).toBe(before);

    // By its name, a model gives the rows that the tests run: the old ones, then the new.
    const rows = rowsOf((await run('generate shop -f csv')).stdout);
    expect(rows.slice(0, 6)).toEqual(Object.values(JSON.parse(before).rows));
    expect(rows).toEqual(Object.values(JSON.parse(read(SHOP)).rows));
  });

  it('are all tried when one is broken', async () => {
    const { run, has } = workspace({ ...FILES, 'shop.pict': PRINT_SHOP.replace('[Paper]', '[Papr]') });
    const { exitCode, stderr } = await run('generate');
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/^error: shop\.pict:5:\d+: .*Paper/m);
    expect(has('__combinatorial__/flags.json')).toBe(true);
  });

  it('can come from --config, and are pruned when they are gone', async () => {
    const { run, has, write } = workspace({
      'ci/models.yaml': FILES['.coverminrc.yaml'],
      'ci/shop.pict': PRINT_SHOP,
    });
    await run('generate --config ci/models.yaml');
    write('ci/models.yaml', 'models: { shop: shop.pict }');

    expect(await run('prune')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/^ci\/__combinatorial__\/flags\.json\t.*no model flags.*\n$/),
    });
    expect(has('ci/__combinatorial__/flags.json')).toBe(true);
    expect((await run('prune --delete')).stderr).toBe('Deleted 1 cache file.\n');
    expect([has('ci/__combinatorial__/flags.json'), has(`ci/${SHOP}`)]).toEqual([false, true]);
  });
});

it("never runs an app's own .config/config.js, which cosmiconfig takes for its meta config", async () => {
  const { run } = workspace({ ...FILES, '.config/config.js': "throw new Error('the app was run');" });
  const { exitCode, stderr } = await run('generate');
  expect(exitCode, stderr).toBe(0);
});
