import { describe, expect, it } from 'vitest';
import { version } from '../../packages/core/package.json';
import { PRINT_SHOP, workspace } from './workspace.js';

const { run } = workspace({
  'm.pict': PRINT_SHOP,
  'bad.yaml': 'efort: fast',
  'throws.mjs': '\nnull.parameters;',
});

describe('help', () => {
  it('lists the commands and the exit codes', async () => {
    const { exitCode, stdout } = await run('--help');
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/generate[^]*optimize[^]*verify[^]*fetch[^]*report[^]*prune[^]*Exit 0/);
  });

  it('gives the version', async () => {
    expect(await run('--version')).toMatchObject({ exitCode: 0, stdout: `${version}\n` });
  });
});

it.concurrent.each([
  ['', 'Usage: covermin'],
  ['generat', 'Did you mean generate?'],
  ['generate', 'There is no covermin config here'],
  ['generate --cache frozen', 'run the tests with COVERMIN_CACHE=frozen'],
  ['generate --out suite.csv', '--out needs a model'],
  ['generate 3^4 2^2', 'in quotes, as in "3^4 2^2"'],
  ['generate m.pcit', 'There is no file m.pcit. Did you mean m.pict?'],
  ['generate m.pict --strenght 3', 'Did you mean --strength?'],
  ['generate m.pict --strength 7', '--strength must be a whole number from 1 to 6, or all, not 7.'],
  ['generate m.pict --format cvs', 'Did you mean csv?'],
  ["generate m.pict --out ''", '--out was given an empty value'],
  ['generate m.pict --cache frozen', 'has no cache file'],
  ['generate m.pict --shard 1/2 --time-limit 1', 'each shard would slice a different suite'],
  ['generate m.pict --config bad.yaml', 'bad.yaml:1:1: Unknown key efort. Did you mean effort?'],
  ['generate throws.mjs', 'throws.mjs:2:1: Cannot read properties of null'],
  ['verify suite.csv', 'verify needs the model'],
])('exits 2 with no stack trace on "covermin %s"', async (line, message) => {
  const { exitCode, stdout, stderr } = await run(line);
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});
