import { parseXml } from '@rgrove/parse-xml';
import { beforeAll, describe, expect, it } from 'vitest';
import { RUNNERS, createProject, type Project, type RunResult } from '../support/project.js';

const SUSPECT = 'tag=<b>&amp;100%  (in 6 of 6 failing rows';

/** Six rows fail, each with an error of its own. */
const FAULTY = `{ parameters: { tag: ['p', '<b>&amp;100%'], size: [1, 2, 3, 4, 5, 6] } }`;
const CHECK = `expect([tag, size]).toEqual(['p', size])`;

const FILES = {
  'rows.test.js': `
    test.combinatorial('tested', ${FAULTY}, ({ tag, size }) => { ${CHECK}; });
    describe.combinatorial('described', ${FAULTY}, ({ tag, size }) => {
      it('fails', () => { ${CHECK}; });
      it('passes', () => {});
    });
    describe.combinatorial('sound', { parameters: { a: [1, 2] } }, ({ a }) => {
      if (a === 1) it('passes', () => {}); else it.todo('is to come');
    });`,
  'unrelated.test.js': `test.each([1, 2, 3])('fails %i', (n) => { expect(n).toBe(0); });`,
};

const lastLines = (text: string) => text.trimEnd().split('\n').slice(-30).join('\n');
const countIn = (text: string, part: string) => text.split(part).length - 1;
const failedIn = ({ tests }: RunResult) => tests.filter(({ state }) => state === 'failed');
const annotationsIn = ({ output }: RunResult) => output.match(/^::error .*/gm) ?? [];

/** Runs with both streams in one pipe, as a terminal has them. */
const MERGE_STREAMS = { 'merge.cjs': 'process.stderr.write = process.stdout.write.bind(process.stdout);' };
const MERGED = { NODE_OPTIONS: '--require ./merge.cjs' };

/** These files need no Babel, which is slow to load. */
const jestConfig = (settings = {}) => ({
  'jest.config.cjs': `module.exports = ${JSON.stringify({ preset: '@covermin/jest-preset', transform: {}, ...settings })};`,
});

describe.each(RUNNERS)('in %s', (runner) => {
  let project: Project;
  let plain: RunResult;
  let reported: RunResult;

  beforeAll(async () => {
    project = createProject(runner, { ...FILES, ...MERGE_STREAMS, ...jestConfig() });
    plain = await project.run({ env: MERGED, args: runner === 'jest' ? ['--runInBand'] : [] });
    const args = {
      vitest: ['--reporter=github-actions'],
      jest: ['--reporters=default', '--reporters=github-actions', '--maxWorkers=2', '--no-cache'],
    }[runner];
    reported = await project.run({ args, env: { GITHUB_ACTIONS: 'true' } });
  });

  it("ends the output with each suite's suspects and commands, and has them nowhere else", () => {
    for (const text of [plain.output, lastLines(plain.output)]) {
      expect(countIn(text, SUSPECT), text).toBe(2);
      expect(countIn(text, 'Find its cause:')).toBe(2);
    }
  });

  it("gives them to one failed test of each suite, after the test's own error", () => {
    const explained = failedIn(reported).filter(({ errors }) => errors.includes(SUSPECT));
    expect(explained.map(({ path }) => path[0])).toEqual(['tested', 'described']);
    for (const { errors } of explained)
      expect(errors).toMatch(/^\w*Error: [^]*rows\.test\.js:\d[^]*\ncovermin: /);
  });

  it('adds nothing to the stack of an ordinary test', () => {
    const ordinary = failedIn(reported).filter(({ file }) => file === 'unrelated.test.js');
    expect(ordinary).toHaveLength(3);
    for (const { errors } of ordinary) expect(errors).not.toContain('@covermin');
  });

  it('changes no count', () => {
    expect(plain.output).toMatch(/Tests:? +15 failed.* 25 passed/);
    expect(plain.output).toMatch(/Test (Files|Suites:) +2 failed/);
    expect(plain.exitCode).toBe(1);
  });

  it('annotates the test file on GitHub', () => {
    const annotations = annotationsIn(reported).filter((line) => line.includes(SUSPECT.replace('%', '%25')));
    expect(annotations).toHaveLength(2);
    for (const line of annotations)
      expect(line).toMatch(/^::error file=[^,]*rows\.test\.js,.*line=\d.*Find its cause/);
  });
});

describe('in Vitest', () => {
  it('prints the suspects without the plugin too', async () => {
    const project = createProject('vitest', {
      'vitest.config.mjs': 'export default { test: { globals: true } };',
      'rows.test.js': `import { test } from '@covermin/vitest-plugin/test';
        test.combinatorial('tested', ${FAULTY}, ({ tag, size }) => { ${CHECK}; });`,
    });
    expect(countIn((await project.run()).stderr, SUSPECT)).toBe(1);
  });

  it('has the suspects in the JUnit file, and keeps equal errors together', async () => {
    // The wait lets Vitest send the failures to its reporters before the suite ends.
    const project = createProject('vitest', {
      'rows.test.js': `
        describe.combinatorial('faulty', ${FAULTY}, ({ tag }) => {
          afterAll(() => new Promise((resolve) => setTimeout(resolve, 15)));
          it('fails', () => { expect(tag).toBe('p'); });
        });`,
    });
    const args = ['run', '--reporter=junit', '--reporter=default', '--outputFile=junit.xml'];
    const { stderr } = await project.script(['node_modules/vitest/vitest.mjs', ...args]);
    expect(countIn(stderr, SUSPECT)).toBe(1);
    expect(lastLines(stderr)).toContain(SUSPECT);
    expect(countIn(stderr, 'AssertionError')).toBe(1);

    const { attributes, text } = parseXml(project.read('junit.xml')).root!;
    expect(attributes).toMatchObject({ tests: '12', failures: '6' });
    expect(countIn(text, SUSPECT)).toBe(1);
  });
});

it.each([
  ['bails', { bail: 1 }],
  ['has a results processor of its own', { testResultsProcessor: './processor.cjs' }],
  ['names its test runner', { testRunner: 'jest-circus/runner' }],
])("puts them after the file's failures when Jest %s", async (_, settings) => {
  const project = createProject('jest', {
    'rows.test.js': FILES['rows.test.js'],
    'processor.cjs': 'module.exports = (results) => results;',
    ...jestConfig(settings),
  });
  const { stderr } = await project.run();
  expect(countIn(stderr, SUSPECT)).toBe(2);
  expect(lastLines(stderr)).toContain(SUSPECT);
});

it("gives the findings that Jest's projects share once, and names the projects", async () => {
  const inProject = (displayName) => ({ displayName, preset: '@covermin/jest-preset', transform: {} });
  const project = createProject('jest', {
    'rows.test.js': `test.combinatorial('tested', ${FAULTY}, ({ tag, size }) => { ${CHECK}; });`,
    ...jestConfig({ projects: ['one', 'two'].map(inProject) }),
  });
  const { stderr } = await project.run({ args: ['--runInBand'] });
  expect(countIn(stderr, SUSPECT)).toBe(1);
  expect(stderr).toMatch(/Find its cause:.*\n +Seen in: +one, two\n/);
});
