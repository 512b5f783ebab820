import { describe, expect, it } from 'vitest';
import { ADAPTERS, emptyProject, type Files, type Project, type Runner } from '../support/project.js';

/** Two packages. The runner and covermin are installed only at the root. */
function monorepo(runner: Runner, files: Files): Project {
  const project = emptyProject(runner);
  const devDependencies = { [ADAPTERS[runner]]: '*', [runner]: '*' };
  project.write({ 'package.json': JSON.stringify({ devDependencies }) });
  const head =
    runner === 'jest'
      ? "const { one } = require('./one.js');"
      : "import { expect, it } from 'vitest';\nimport { one } from './one.js';";
  for (const name of ['a', 'b']) {
    project.write({
      [`packages/${name}/package.json`]: JSON.stringify({ name }),
      [`packages/${name}/lib/one.js`]: runner === 'jest' ? 'exports.one = 1;' : 'export const one = 1;',
      [`packages/${name}/lib/one.spec.js`]: `${head}\nit('is one', () => expect(one).toBe(1));`,
    });
  }
  project.write(files);
  return project;
}

const vitestConfig = (projects: string, rest = ''): Files => ({
  'vitest.config.mjs': `import { combinatorial } from '${ADAPTERS.vitest}';
    export default { ${rest} test: { projects: ${projects} } };`,
});
const jestConfig = (projects: string): Files => ({
  'jest.config.js': `module.exports = { projects: ${projects} };`,
});

describe('covermin init at the root of several projects', () => {
  it.for<[string, Runner, Files, string]>([
    [
      "Vitest's folders",
      'vitest',
      {
        ...vitestConfig("['./packages/*/', '!packages/a']"),
        'packages/b/vite.config.mjs': "export default { test: { include: ['lib/*.spec.js'] } };",
      },
      'packages/b/lib/covermin-sample.spec.js',
    ],
    [
      'a Vitest folder without a config',
      'vitest',
      vitestConfig("['packages/a']"),
      'packages/a/covermin-sample.test.js',
    ],
    [
      "Vitest's inline projects",
      'vitest',
      vitestConfig(
        "[{ test: { name: 'a', root: 'packages/a' } }, { extends: true, test: { name: 'b', root: 'packages/b' } }]",
        'plugins: [combinatorial()],',
      ),
      'packages/b/covermin-sample.test.js',
    ],
    [
      "Jest's folders and files",
      'jest',
      {
        ...jestConfig("['<rootDir>/packages/*/jest.json', '<rootDir>/packages/a']"),
        'packages/b/jest.json': '{ "testMatch": ["<rootDir>/lib/*.spec.js"] }',
      },
      'packages/b/lib/covermin-sample.spec.js',
    ],
    [
      "Jest's inline projects",
      'jest',
      jestConfig(
        `[{ rootDir: 'packages/a' }, { rootDir: '<rootDir>/packages/b', preset: '${ADAPTERS.jest}' }]`,
      ),
      'packages/b/covermin-sample.test.js',
    ],
  ])('writes a sample that runs from the root, for %s', async ([, runner, files, sample]) => {
    const project = monorepo(runner, files);
    const { stderr, output } = await project.covermin(['init']);
    expect(stderr, output).toMatch(/the sample with: npx (vitest run|jest) covermin-sample\n$/);
    expect((await project.covermin(['init'])).stderr).toMatch(
      /^(The project is already set up|Wrote 0 files)/,
    );

    const run = await project.run({ args: ['covermin-sample', 'one.spec'] });
    expect(run.exitCode, run.output).toBe(0);
    expect(run.tests.filter(({ file }) => file === sample)).toHaveLength(9);
    expect(run.tests.map(({ title }) => title)).toContain('is one');
  });

  it("reads Vitest 3's workspace file", async () => {
    const project = monorepo('vitest', {
      'vitest.workspace.js': "export default defineWorkspace(['packages/*']);",
    });
    // This is a link to the checkout's Vitest, which must not be written through.
    project.remove('node_modules/vitest');
    project.write({ 'node_modules/vitest/package.json': '{ "version": "3.2.4" }' });
    const { stdout } = await project.covermin(['init']);
    expect(stdout.match(/(?<=^Created ).*/gm)).toEqual([
      'packages/a/vitest.config.mjs',
      'packages/b/vitest.config.mjs',
      'packages/a/covermin-sample.test.js',
    ]);
  });

  it.for<[string, Runner, Files]>([
    ['a computed list', 'vitest', vitestConfig('findProjects()')],
    ['computed patterns', 'vitest', vitestConfig('[{ test: { include: patterns() } }]')],
    ['a function', 'jest', { 'jest.config.js': "module.exports = () => ({ projects: ['packages/*'] });" }],
    [
      'a spread',
      'jest',
      { ...jestConfig("['packages/a']"), 'packages/a/jest.config.js': 'module.exports = { ...base };' },
    ],
  ])('only prints the sample where %s may hide where tests are', async ([, runner, files]) => {
    const { stdout, stderr } = await monorepo(runner, files).covermin(['init']);
    expect(stdout).toContain("The sample test is left to you, because none of the runner's projects");
    expect(stderr).toBe('Wrote 0 files, and left 2 edits for you to make.\n');
  });
});
