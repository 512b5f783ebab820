// What covermin adds to one test file, in each runner.
//
// Each kind of file is copied several times, and the copies run one after another, each isolated as usual.
// A file's time is the runner's own figure for its set-up, loading and tests. Kinds are compared by their medians,
// always against a project that has no plugin or preset.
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

const COPIES = 7;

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
      console.log('TIME', file.moduleId, setupDuration + collectDuration + duration);
    }
  }`,
  jest: `export default class {
    onTestResult({ path }, { perfStats }) { console.log('TIME', path, perfStats.runtime); }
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
    suite: `import { defineModel } from '${ADAPTERS[runner]}';
      ${data} describe.combinatorial('rows', defineModel(model), body);`,
    named: `${data} describe.combinatorial('rows', 'rows', body);`,
  };
}

function copiesOf(kinds: Record<string, string>, count: number): Files {
  const copies = ([kind, text]) =>
    Array.from({ length: count }, (_, copy) => [`${kind}-${copy}.test.js`, text]);
  return Object.fromEntries(Object.entries(kinds).flatMap(copies));
}

/** The median time of each kind of file, in milliseconds. */
async function medians(project: Project): Promise<Record<string, number>> {
  project.write({ 'times.mjs': REPORTERS[project.runner] });
  const { exitCode, output } = await project.run({ args: ARGUMENTS[project.runner] });
  expect(exitCode, output).toBe(0);

  const times: Record<string, number[]> = {};
  for (const [, kind, time] of output.matchAll(/TIME .*?(\w+)-\d+\.test\.js (\S+)/g)) {
    (times[kind] ??= []).push(Number(time));
  }
  const median = (all: number[]) => all.sort((a, b) => a - b)[all.length >> 1];
  return Object.fromEntries(Object.entries(times).map(([kind, all]) => [kind, median(all)]));
}

it.each(RUNNERS)('%s', async (runner) => {
  const { plain, each, suite, named } = await kindsOfFile(runner);
  const bare = createProject(runner, { ...NO_SET_UP, ...copiesOf({ plain, each }, COPIES) });
  const project = createProject(runner, {
    ...copiesOf({ plain, suite, 'configured/named': named }, COPIES),
    'configured/.coverminrc.yaml': `models: { rows: { parameters: ${JSON.stringify(parameters)}, constraints: ["p0 != 'v0' || p1 == 'v1'"] } }`,
  });

  // Jest compiles each file once and keeps the result, so its first run would measure Babel.
  if (runner === 'jest')
    for (const unwarmed of [bare, project]) await unwarmed.run({ args: ['-t', 'nothing'] });
  project.remove('__combinatorial__');

  const without = await medians(bare);
  const cold = await medians(project);
  const warm = await medians(project);

  const figures = (base: number, ours: number, target: number) => ({
    'without (ms)': Math.round(base),
    'with (ms)': Math.round(ours),
    'added (ms)': Number((ours - base).toFixed(1)),
    'target (ms)': target,
  });
  console.table({
    [`${runner}: a file with no model`]: figures(without.plain, warm.plain, 10),
    [`${runner}: a cache hit, against describe.each`]: figures(without.each, warm.suite, 20),
    [`${runner}: the same, for a model in a YAML config`]: figures(without.each, warm.named, 20),
    [`${runner}: no cache, against describe.each`]: figures(without.each, cold.suite, 500),
  });
});
