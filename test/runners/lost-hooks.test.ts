// A later release of a runner is played by today's, with some of its private names changed as it loads.
import { expect, it } from 'vitest';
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

/** Each hook, with what takes it away and what covermin then cannot do. Without some, it only works another way. */
const HOOKS: Record<Runner, Record<string, [renames: string[][], loss?: string]>> = {
  vitest: {
    chains: [
      [
        ['chain, "fn"', 'chain, "other"'],
        ['test\\.fn\\.call', 'test.other.call'],
      ],
      'add .combinatorial',
    ],
    collectors: [
      [
        ['\\bcollect(?=,\\n\\t\\ttask)', 'gather: collect'],
        ['\\.collect\\(file', '.gather(file'],
      ],
      'define a suite',
    ],
    worker: [[['__vitest_worker__', '__vitest_other__']], 'run set-ups'],
    snapshots: [[['_snapshotData', '_other']], 'tell which rows have snapshots'],
    files: [[['\\bgetFiles\\(', 'getOther(']]],
    related: [[['\\.related\\b', '.other']], 'pick the tests of an edited model'],
  },
  jest: {
    state: [[['JEST_STATE_SYMBOL', 'OTHER']], 'define a suite'],
    statuses: [[["status = 'done'", "status = 'over'"]], 'tell which rows failed or were skipped'],
    snapshots: [[['_snapshotData', '_other']], 'tell which rows have snapshots'],
    runner: [[["testRunner: 'jest-circus/runner'", 'testRunner: undefined']]],
    search: [[['(?<=this\\.|async )findRelatedTests\\(', 'findOther(']], 'pick the tests of an edited model'],
    map: [[['\\bgetAllFiles\\(', 'getOther(']], 'pick the tests of an edited model'],
  },
};

// Hooks whose losses do not hide each other share a run.
it.each<[Runner, string[], boolean]>([
  ['vitest', ['chains'], false],
  ['vitest', ['collectors'], false],
  ['vitest', ['worker', 'snapshots', 'files', 'related'], true],
  ['jest', ['state'], false],
  ['jest', ['statuses', 'search'], false],
  ['jest', ['snapshots', 'runner', 'map'], true],
])(
  '%s without %j runs the files that have no suite, and says what it cannot do',
  async (runner, names, hasSuspects) => {
    const hooks = names.map((name) => HOOKS[runner][name]);
    const { project, env } = later(
      runner,
      hooks.flatMap(([renames]) => renames),
    );
    await commitAll(project);
    for (const file of ['src/price.js', 'setups.test.js'])
      project.write({ [file]: `${project.read(file)}\n` });

    const run = await project.run({ env, args: [runner === 'jest' ? '-o' : '--changed'] });
    expect(filesThatPassed(run), run.output).toContain('price');
    expect(filesThatPassed(run)).not.toContain('tax');
    for (const loss of hooks.flatMap(([, each]) => each ?? []))
      expect(run.output).toMatch(message(runner, loss));
    expect(run.output).not.toContain('TypeError');
    expect(run.output.match(/n=2 +\(in 1 of 1 failing row/g) ?? []).toHaveLength(hasSuspects ? 1 : 0);
  },
);

it('vitest without its watcher says that it cannot rerun the tests of a model', async () => {
  const { project, env } = later('vitest', [['\\bonFileChange\\b', 'onOther']]);
  const vitest = project.start({ args: ['--watch', 'rows'], env });
  await vitest.waitFor(/Watching for file changes/);
  project.write({ 'rows.pict': 'n: 1\n' });
  expect(await vitest.waitFor(/Upgrade covermin/)).toMatch(
    message('vitest', 'rerun the tests of an edited model'),
  );
});
