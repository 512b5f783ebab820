// What covermin adds to one test file, in each runner.
//
// Each kind of file is copied several times, and the copies run one after another, each isolated as usual.
// A file's time is the runner's own figure for its set-up, loading and tests. Kinds are compared by their medians,
// over several rounds in which they take turns, so that a slow spell of the machine hits all alike.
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

const COPIES = 7;
const ROUNDS = 5;
/** In the files that show what each further suite costs. */
const SUITES = 6;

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
    tables: `${data} for (let n = 0; n < ${SUITES}; n++) describe.each(rows)(n + ' ${title}', body);`,
    suites: `import { defineModel } from '${ADAPTERS[runner]}';
      ${data} for (let n = 0; n < ${SUITES}; n++) describe.combinatorial('rows ' + n, defineModel(model), body);`,
  };
}

function copiesOf(kinds: Record<string, string>): Files {
  const copies = ([kind, text]) =>
    Array.from({ length: COPIES }, (_, copy) => [`${kind}-${copy}.test.js`, text]);
  return Object.fromEntries(Object.entries(kinds).flatMap(copies));
}

/** The times of one kind of file, in milliseconds. Each kind gets a run of its own, as a long run slows down. */
async function timesOf(project: Project, kind: string): Promise<number[]> {
  project.write({ 'times.mjs': REPORTERS[project.runner] });
  const { exitCode, output } = await project.run({ args: [`${kind}-`, ...ARGUMENTS[project.runner]] });
  expect(exitCode, output).toBe(0);

  const times = [...output.matchAll(/TIME (\S+)/g)].map(([, time]) => Number(time));
  expect(times).toHaveLength(COPIES);
  return times;
}

it.each(RUNNERS)('%s', { timeout: 900_000 }, async (runner) => {
  const { named, ...kinds } = await kindsOfFile(runner);
  const bare = createProject(runner, { ...NO_SET_UP, ...copiesOf({ plain: kinds.plain }) });
  const model = JSON.stringify({ parameters, constraints: ["p0 != 'v0' || p1 == 'v1'"] });
  const project = createProject(runner, {
    ...copiesOf({ ...kinds, 'yaml/yaml': named, 'typescript/typescript': named }),
    'yaml/.coverminrc.yaml': `models: { rows: ${model} }`,
    'typescript/covermin.config.ts': `export default { models: { rows: ${model} as const } };`,
  });
  // This writes the cache files. Jest also compiles each file once and keeps the result.
  for (const unwarmed of [bare, project]) await unwarmed.run({ args: ['-t', 'nothing'] });

  const times: Record<string, number[]> = {};
  const measure = async (name: string, of: Project, kind = name) =>
    void (times[name] ??= []).push(...(await timesOf(of, kind)));
  for (let round = 0; round < ROUNDS; round++) {
    await measure('bare', bare, 'plain');
    for (const kind of ['plain', 'each', 'inline', 'yaml', 'typescript', 'tables', 'suites'])
      await measure(kind, project);
    for (const file of project.list().filter((name) => name.includes('inline-'))) project.remove(file);
    await measure('cold', project, 'inline');
  }

  const median = (name: string) => times[name].sort((a, b) => a - b)[times[name].length >> 1];
  const added = (name: string, base: string) => median(name) - median(base);
  const line = (milliseconds: number, target: number) => ({
    'added (ms)': Math.round(milliseconds),
    'target (ms)': target,
  });
  console.table({
    [`${runner}: no cache file yet`]: line(added('cold', 'each'), 500),
    [`${runner}: a cache hit`]: line(added('inline', 'each'), 40),
    [`${runner}: the same, model in a YAML config`]: line(added('yaml', 'each'), 40),
    [`${runner}: the same, model in a TypeScript config`]: line(added('typescript', 'each'), 40),
    [`${runner}: each further suite in the file`]: line(
      (added('suites', 'tables') - added('inline', 'each')) / (SUITES - 1),
      5,
    ),
    [`${runner}: a file with no model`]: line(added('plain', 'bare'), 10),
  });
});
