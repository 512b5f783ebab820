// A later release of a runner is played by today's, with some of its private names changed as it loads.
import { describe, expect, it } from 'vitest';
import { commitAll, filesThatPassed, ORDINARY } from '../support/ordinary.js';
import { createProject, type Runner } from '../support/project.js';

const RENAMING = {
  'rename.cjs': `
    const renames = JSON.parse(process.env.RENAMES);
    exports.rename = (path, text) =>
      /node_modules.@?(vitest|jest)/.test(path)
        ? renames.reduce((all, [from, to]) => all.replace(new RegExp(from, 'g'), to), text)
        : text;`,
  'rename-hooks.mjs': `
    import { rename } from './rename.cjs';
    export async function load(url, context, next) {
      const loaded = await next(url, context);
      return loaded.format === 'module' ? { ...loaded, source: rename(url, String(loaded.source)) } : loaded;
    }`,
  'preload.cjs': `
    const fs = require('node:fs');
    const { readFileSync } = fs;
    const { rename } = require('./rename.cjs');
    fs.readFileSync = (path, ...rest) => {
      const read = readFileSync(path, ...rest);
      if (!String(path).endsWith('.js')) return read;
      const text = rename(String(path), String(read));
      return typeof read === 'string' ? text : Buffer.from(text);
    };
    if (process.env.RENAME_ESM && require('node:worker_threads').isMainThread)
      require('node:module').register('./rename-hooks.mjs', require('node:url').pathToFileURL(__filename));`,
};

const SUITES = {
  'rows.test.js': `
    import { price } from './src/price.js';
    describe.combinatorial('rows', './rows.pict', ({ n }) => {
      it('costs', () => expect(price(n)).toBe(2));
    });`,
  'rows.pict': 'n: 1, 2\n',
  'setups.test.js': `
    test.combinatorial('set-ups', { parameters: { db: [1] }, costly: ['db'], setup() {} }, () => {});`,
};

function later(runner: Runner, renames: string[][]) {
  const project = createProject(runner, { ...ORDINARY, ...SUITES, ...RENAMING });
  const env = {
    NODE_OPTIONS: '--require ./preload.cjs',
    RENAMES: JSON.stringify(renames),
    RENAME_ESM: runner === 'vitest' ? '1' : '',
    COVERMIN_CACHE: 'off',
  };
  return { project, env };
}

const message = (runner: Runner, loss: string) =>
  new RegExp(
    `covermin \\d[\\d.]+ cannot ${loss} in ${runner} \\d[\\d.]+, which has changed .* Upgrade covermin`,
    'i',
  );

describe('files without a suite run, and those with one get a plain message', () => {
  it.each<[Runner, string, string[][], string]>([
    [
      'vitest',
      'chains',
      [
        ['chain, "fn"', 'chain, "other"'],
        ['test\\.fn\\.call', 'test.other.call'],
      ],
      'add .combinatorial',
    ],
    [
      'vitest',
      'collectors',
      [
        ['\\bcollect(?=,\\n\\t\\ttask)', 'gather: collect'],
        ['\\.collect\\(file', '.gather(file'],
      ],
      'define a suite',
    ],
    ['vitest', "worker's state", [['__vitest_worker__', '__vitest_other__']], 'run set-ups'],
    ['vitest', 'snapshots', [['_snapshotData', '_other']], 'tell which rows have snapshots'],
    ['jest', 'state', [['JEST_STATE_SYMBOL', 'OTHER']], 'define a suite'],
    ['jest', 'statuses', [["status = 'done'", "status = 'over'"]], 'tell which rows failed or were skipped'],
    ['jest', 'snapshots', [['_snapshotData', '_other']], 'tell which rows have snapshots'],
  ])('%s without its %s', async (runner, _hook, renames, loss) => {
    const { project, env } = later(runner, renames);
    const run = await project.run({ env });
    expect(filesThatPassed(run), run.output).toEqual(expect.arrayContaining(['price', 'tax']));
    expect(run.output).toMatch(message(runner, loss));
    expect(run.output).not.toContain('TypeError');
  });
});

describe('suites still run and name their suspects', () => {
  it.each<[Runner, string, string[][]]>([
    ['vitest', 'list of files', [['\\bgetFiles\\(', 'getOther(']]],
    ['jest', 'default test runner', [["testRunner: 'jest-circus/runner'", 'testRunner: undefined']]],
  ])('%s without its %s', async (runner, _hook, renames) => {
    const { project, env } = later(runner, renames);
    const run = await project.run({ env });
    expect(filesThatPassed(run), run.output).toEqual(['price', 'rows', 'setups', 'tax']);
    expect(run.output.match(/n=2 +\(in 1 of 1 failing row/g)).toHaveLength(1);
  });
});

describe('a run of changed files says that it cannot see models', () => {
  it.each<[Runner, string, string[][]]>([
    ['vitest', 'list of related files', [['\\.related\\b', '.other']]],
    ['jest', 'search', [['(?<=this\\.|async )findRelatedTests\\(', 'findOther(']]],
    ['jest', 'file map', [['\\bgetAllFiles\\(', 'getOther(']]],
  ])('%s without its %s', async (runner, _hook, renames) => {
    const { project, env } = later(runner, renames);
    await commitAll(project);
    project.write({ 'src/tax.js': `${ORDINARY['src/tax.js']}\n` });
    const run = await project.run({ env, args: [runner === 'jest' ? '-o' : '--changed'] });
    expect(filesThatPassed(run), run.output).toEqual(['tax']);
    expect(run.output).toMatch(message(runner, 'pick the tests of an edited model'));
  });

  it('vitest without its watcher', async () => {
    const { project, env } = later('vitest', [['\\bonFileChange\\b', 'onOther']]);
    const vitest = project.start({ args: ['--watch', 'rows'], env });
    await vitest.waitFor(/Watching for file changes/);
    project.write({ 'rows.pict': 'n: 1\n' });
    expect(await vitest.waitFor(/Upgrade covermin/)).toMatch(
      message('vitest', 'rerun the tests of an edited model'),
    );
  });
});
