// What covermin adds to one test file, in each runner.
//
// Each kind of file is copied several times, and the copies run one after another, each isolated as usual.
// A file's time is the runner's own figure for its set-up, loading and tests. Kinds are compared by their medians.
// A suite is compared with `describe.each` in the same project. The plugin's own cost, which that file pays too, is
// the last line of each table.
import { generate } from '@covermin/core';
import { expect, it } from 'vitest';
import {
  ADAPTERS,
  RUNNERS,
  createProject,
  type Files,
  type Project,
  type Runner,
} from '../../test/support/project.js';

const COPIES = 11;

/** An everyday model, on the large side. */
const SIZES = [6, 6, 5, 5, 4, 4, 3, 3, 3, 2, 2, 2];
const parameters = Object.fromEntries(
  SIZES.map((size, column) => [`p${column}`, Array.from({ length: size }, (_, value) => `v${value}`)]),
);
const constraint = (row) => row.p0 !== 'v0' || row.p1 === 'v1';

const REPORTERS = {
  vitest: `export default class {
    onTestModuleEnd(file) {
      const { setupDuration, collectDuration, duration } = file.diagnostic();
      console.log('TIME', setupDuration + collectDuration + duration);
    }
  }`,
  jest: `export default class {
    onTestResult(_, { perfStats }) { console.log('TIME', perfStats.runtime); }
  }`,
};
const ARGUMENTS = {
  vitest: ['--no-file-parallelism', '--reporter=./times.mjs'],
  jest: ['--runInBand', '--reporters=./times.mjs'],
};
const NO_SET_UP = {
  'vitest.config.mjs': 'export default { test: { globals: true } };',
  'jest.config.cjs': 'module.exports = {};',
};

/** The text of each kind of file. All but the plain one hold the same data, so they take as long to compile. */
async function kindsOfFile(runner: Runner) {
  const { rows } = await generate({ parameters, constraints: [constraint] });
  const data = `
    const model = { parameters: ${JSON.stringify(parameters)}, constraints: [${constraint}] };
    const rows = ${JSON.stringify(rows)};
    const body = (row) => { it('passes', () => { expect(row.p0).toBeDefined(); }); };`;
  const title = SIZES.map((_, column) => `p${column}=$p${column}`).join(', ');
  return {
    plain: `it('passes', () => { expect(1).toBe(1); });`,
    each: `${data} describe.each(rows)('${title}', body);`,
    inline: `import { defineModel } from '${ADAPTERS[runner]}';
      ${data} describe.combinatorial('rows', defineModel(model), body);`,
    named: `${data} describe.combinatorial('rows', 'rows', body);`,
  };
}

function copiesOf(kinds: Record<string, string>): Files {
  const copies = ([kind, text]) =>
    Array.from({ length: COPIES }, (_, copy) => [`${kind}-${copy}.test.js`, text]);
  return Object.fromEntries(Object.entries(kinds).flatMap(copies));
}

/** The median time of one kind of file, in milliseconds. Each kind gets a run of its own, as a long run slows down. */
async function timeOf(project: Project, kind: string): Promise<number> {
  project.write({ 'times.mjs': REPORTERS[project.runner] });
  const { exitCode, output } = await project.run({ args: [`${kind}-`, ...ARGUMENTS[project.runner]] });
  expect(exitCode, output).toBe(0);

  const times = [...output.matchAll(/TIME (\S+)/g)].map(([, time]) => Number(time));
  expect(times).toHaveLength(COPIES);
  return times.sort((a, b) => a - b)[COPIES >> 1];
}

it.each(RUNNERS)('%s', async (runner) => {
  const { plain, each, inline, named } = await kindsOfFile(runner);
  const bare = createProject(runner, { ...NO_SET_UP, ...copiesOf({ plain }) });
  const project = createProject(runner, {
    ...copiesOf({ plain, each, inline, 'configured/named': named }),
    'configured/.coverminrc.yaml': `
      models:
        rows:
          parameters: ${JSON.stringify(parameters)}
          constraints: [p0 != 'v0' || p1 == 'v1']`,
  });

  // Jest compiles each file once and keeps the result, so its first run would measure Babel.
  if (runner === 'jest')
    for (const unwarmed of [bare, project]) await unwarmed.run({ args: ['-t', 'nothing'] });
  project.remove('__combinatorial__');

  const figures = (base: number, ours: number, target: number) => ({
    'without (ms)': Math.round(base),
    'with (ms)': Math.round(ours),
    'added (ms)': Math.round(ours - base),
    'target (ms)': target,
  });
  const withEach = await timeOf(project, 'each');
  console.table({
    [`${runner}: no cache, against describe.each`]: figures(withEach, await timeOf(project, 'inline'), 500),
    [`${runner}: a cache hit, against describe.each`]: figures(withEach, await timeOf(project, 'inline'), 20),
    [`${runner}: the same, model in a YAML config`]: figures(withEach, await timeOf(project, 'named'), 20),
    [`${runner}: a file with no model`]: figures(
      await timeOf(bare, 'plain'),
      await timeOf(project, 'plain'),
      10,
    ),
  });
});
