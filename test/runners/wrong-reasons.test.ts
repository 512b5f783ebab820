// Ways in which a run could be green, or red, for a reason that is not the code under test.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { filesThatPassed, ORDINARY } from '../support/ordinary.js';
import { ADAPTERS, CHECKOUT, createProject, RUNNERS } from '../support/project.js';

const MODEL = `{ parameters: { a: [1, 2], b: [1, 2], c: [1, 2] }, effort: 'fast' }`;
const statesOf = ({ tests }, suite) =>
  tests.filter(({ path }) => path[0] === suite).map(({ state }) => state);

describe.each(RUNNERS)('%s', (runner) => {
  it('a run at another strength checks the snapshots that there are, and says what it did not', async () => {
    const project = createProject(runner, {
      'a.test.js': `describe('outer', () => describe.combinatorial('shots', ${MODEL}, (row) => {
        it('looks right', () => expect({ ...row, v: process.env.V }).toMatchSnapshot());
      }));`,
    });
    await project.run();
    const snapshots = project.read('__snapshots__/a.test.js.snap');

    for (const env of [{ CI: 'true', COVERMIN_STRENGTH: '3' }, { COVERMIN_STRENGTH: '3' }]) {
      const nightly = await project.run({ env, args: runner === 'jest' && env.CI ? ['--ci'] : [] });
      expect(nightly.exitCode, nightly.output).toBe(0);
      expect(nightly.output).toContain('Did not check 4 snapshots');
    }
    const thin = await project.run({ env: { CI: 'true', COVERMIN_STRENGTH: '1' } });
    expect([thin.exitCode, /obsolete/i.test(thin.output)]).toEqual([0, false]);
    const broken = await project.run({ env: { CI: 'true', COVERMIN_STRENGTH: '3', V: 'changed' } });
    expect(statesOf(broken, 'outer').filter((state) => state === 'failed')).toHaveLength(4);
    expect(project.read('__snapshots__/a.test.js.snap')).toBe(snapshots);
  });

  it('a test that takes the promise of an asynchronous fresh() for its value fails the run', async () => {
    const project = createProject(runner, {
      'a.test.js': `import { fresh } from '${ADAPTERS[runner]}';
        const parameters = { user: { banned: fresh(async () => ({ isBanned: true })) } };
        test.combinatorial('login', { parameters }, ({ user }) => { expect(user.isBanned).toBeFalsy(); });`,
    });
    const { exitCode, output } = await project.run();
    expect(output).toContain(
      'The fresh() of user=banned gives a promise, and isBanned was read from the promise',
    );
    expect(exitCode).toBe(1);
  });

  it('says what the rows that a body skips cost, and nothing of those that a filter or a shard leaves out', async () => {
    const bodies = {
      marked: `(a === 1 ? it.skip : it)('runs', () => {});`,
      block: `(a === 1 ? describe.skip : describe)('inner', () => { it('runs', () => {}); });`,
      ...(runner === 'vitest' && {
        condition: `it.skipIf(a === 1)('runs', () => {});`,
        context: `it('runs', (context) => context.skip(a === 1));`,
      }),
    };
    const suites = Object.entries({ ...bodies, partly: `it.skip('later', () => {}); it('runs', () => {});` })
      .map(([name, body]) => `describe.combinatorial('${name}', ${MODEL}, ({ a }) => { ${body} });`)
      .join('\n');
    const project = createProject(runner, {
      ...ORDINARY,
      'a.test.js': `${suites}\ntest.combinatorial('whole', ${MODEL}, () => {});`,
    });
    const costsIn = ({ output }) => [...output.matchAll(/covermin: (\w+): .*untested.*/g)];
    const run = await project.run();
    expect(filesThatPassed(run)).toEqual(['a', 'price', 'tax']);
    expect(
      costsIn(run)
        .map(([, suite]) => suite)
        .sort(),
    ).toEqual(Object.keys(bodies).sort());
    for (const [line] of costsIn(run))
      expect(line).toMatch(/2 of 4 rows.*leaves 6 of 12 pairs untested: a=1/);

    const part = await project.run({ args: ['-t', 'partly|whole.* a=2'], env: { COVERMIN_SHARD: '1/2' } });
    expect(filesThatPassed(part)).toEqual(['a']);
    expect(part.output).not.toMatch(/covermin: (partly|whole):/);
  });

  it('says that old snapshots were not checked when a new parameter renames their rows', async () => {
    const testFile = (more) => `
      import { price } from './src/price.js';
      test.combinatorial('prices', { parameters: { n: [1, 2], ${more} } }, ({ n }) => expect(price(n)).toMatchSnapshot());`;
    const project = createProject(runner, { ...ORDINARY, 'a.test.js': testFile('') });
    expect((await project.run({ args: ['a.test'] })).output).not.toContain('not checked');
    project.write({ 'a.test.js': testFile('gift: [true]'), 'src/price.js': 'export const price = () => 2;' });
    expect((await project.run()).output).toContain('prices: 2 stored snapshots were not checked');
  });

  it("the guide's filter for one value runs no row with a longer one", async () => {
    const project = createProject(runner, {
      ...ORDINARY,
      'a.test.js': `const model = { parameters: { min: [1, 2], n: [1, 10, 1.5] } };
        test.combinatorial('last', model, () => {});
        describe.combinatorial('inner', model, () => { it('runs', () => {}); });
        test.combinatorial('first', { parameters: { n: [1, 10], z: [1] } }, () => {});`,
    });
    const [, pattern] = /-t '(.*n=1.*?)'/.exec(readFileSync(join(CHECKOUT, 'docs/guide.md'), 'utf8'));
    const { tests } = await project.run({ args: ['-t', pattern] });
    const ran = tests.filter(({ state }) => state === 'passed');
    expect(ran.map(({ path, title }) => / n=([\d.]+)/.exec([...path, title].join())[1])).toEqual(
      Array(5).fill('1'),
    );
  });

  it('two suites of one name run when the cache is off', async () => {
    const project = createProject(runner, {
      'a.test.js': [1, 2]
        .map((n) => `test.combinatorial('same', { parameters: { a: [0, ${n}] } }, () => {});`)
        .join('\n'),
    });
    const run = await project.run({ env: { COVERMIN_CACHE: 'off' } });
    expect(statesOf(run, 'same')).toEqual(Array(4).fill('passed'));
  });

  it.each(['[]', '[b]'])(
    'a shard has the rows that the command line gives it, costly: %s',
    async (costly) => {
      const project = createProject(runner, {
        'm.yaml': `parameters: { a: [1, 2, 3], b: [1, 2, 3] }\ncostly: ${costly}`,
        'a.test.js': ['x', 'y']
          .map((name) => `test.combinatorial('${name}', './m.yaml', () => {});`)
          .join('\n'),
      });
      const env = { COVERMIN_SHARD: '2/4' };
      const { tests } = await project.run({ env });
      const printed = JSON.parse((await project.covermin(['generate', 'm.yaml', '-f', 'json'], env)).stdout);
      const titles = printed.map(({ a, b }) => `a=${a}, b=${b}`);
      const ran = tests.filter(({ state }) => state === 'passed').map(({ title }) => title.slice(7));
      expect(ran).toEqual([...titles, ...titles]);
      if (costly === '[b]') expect(printed.map(({ b }) => b)).toEqual(Array(3).fill(printed[0].b));
    },
  );

  it('an edit that keeps rows claims only what holds for any suite', async () => {
    const config = (model) => ({ '.coverminrc.json': JSON.stringify({ models: { m: model } }) });
    const parameters = { a: [1, 2], b: [1, 2], c: [1, 2] };
    const project = createProject(runner, {
      'a.test.js': `test.combinatorial('s', 'm', () => {});`,
      ...config({ parameters: { ...parameters, x: [1, 2, 3], y: [1, 2, 3] } }),
    });
    await project.run();
    project.write(config({ parameters }));
    const { stderr } = await project.covermin(['generate']);
    expect(stderr).toMatch(/may save up to \d of the \d rows[^]*Lower bound: 4 rows\./);
  });
});

describe('jest', () => {
  it('waits for done, inverts failing, applies a timeout, and names rows without a test', async () => {
    const project = createProject('jest', {
      'a.test.js': `
        test.combinatorial('done', ${MODEL}, (row, done) => {
          setTimeout(() => done(row.a === 1 ? new Error(done.id) : undefined), 5);
        });
        test.combinatorial('info', ${MODEL}, async (row, info) => expect(Object.keys(info)).toContain('id'));
        test.failing.combinatorial('failing', ${MODEL}, (row) => expect(row.a).toBe(2));
        describe.combinatorial('timeout', ${MODEL}, (row) => {
          it('waits', () => new Promise((resolve) => row.a === 2 && resolve()));
        }, 123);
        describe.combinatorial('sparse', ${MODEL}, (row) => {
          if (row.a === 1) it('runs', () => {});
        });`,
    });
    const run = await project.run();
    const half = ['failed', 'failed', 'passed', 'passed'];
    for (const suite of ['done', 'failing', 'timeout']) expect(statesOf(run, suite).sort()).toEqual(half);
    expect(statesOf(run, 'info')).toEqual(Array(4).fill('passed'));
    expect(run.output).toContain('Exceeded timeout of 123 ms');
    expect(run.output).toMatch(
      /sparse: The body defines no test for 2 of 4 rows \(\w{6}.*leaves 6 of 12 pairs untested/,
    );
  });

  it('runs in each of several projects that names the preset', async () => {
    const project = createProject('jest', {
      'jest.config.cjs': `module.exports = {
        projects: ['one', 'two'].map((displayName) => ({ displayName, preset: '@covermin/jest-preset' })),
      };`,
      'a.test.js': `test.combinatorial('s', ${MODEL}, () => {});`,
    });
    expect(statesOf(await project.run(), 's')).toEqual(Array(8).fill('passed'));
  });
});

describe('vitest', () => {
  it('takes options before the body, and refuses a done callback', async () => {
    const project = createProject('vitest', {
      'a.test.js': `
        test.combinatorial('test', ${MODEL}, { timeout: 123 }, (row, { task }) => expect(task.timeout).toBe(123));
        describe.combinatorial('suite', ${MODEL}, { timeout: 456 }, () => {
          it('inherits', ({ task }) => expect(task.timeout).toBe(456));
        });`,
      'b.test.js': `test.combinatorial('done', ${MODEL}, (row, finish) => void setTimeout(() => finish()));`,
    });
    const { tests, output } = await project.run();
    expect(tests.map(({ state }) => state)).toEqual(Array(8).fill('passed'));
    expect(output).toContain('Vitest has no done callback');
  });

  it('caches a suite once for projects that agree, and once more for one that does not', async () => {
    const project = createProject('vitest', {
      'vitest.config.mjs': `
        import { combinatorial } from '@covermin/vitest-plugin';
        const named = (name) => ({ plugins: [combinatorial()], test: { name, globals: true, env: { NAME: name } } });
        export default { test: { projects: [named('one'), named('two')], maxWorkers: 2 } };`,
    });
    const filesFor = async (values) => {
      project.write({
        'a.test.js': `test.combinatorial('s', { parameters: { a: ${values}, b: [1, 2] } }, () => {});`,
      });
      await project.run();
      const frozen = await project.run({ env: { COVERMIN_CACHE: 'frozen' } });
      expect(frozen.exitCode, frozen.output).toBe(0);
      return project.list().length;
    };
    expect(await filesFor('[1, process.env.NAME]')).toBe(2);
    expect((await project.covermin(['prune'])).stdout).toBe('');
    expect(await filesFor('[1, 2]')).toBe(1);
    expect(await filesFor('[1, 2, 3]')).toBe(1);
    expect(await filesFor('[1, 2, process.env.NAME]')).toBe(2);
  });
});
