// Which files lead to which tests is covered in packages/core/test/runner/files-behind.test.ts.
import { expect, it } from 'vitest';
import { commitAll, filesThatPassed, ORDINARY } from './ordinary.js';
import type { Project, Runner } from './project.js';

const FILES = {
  ...ORDINARY,
  '.coverminrc.yaml': 'effort: fast\nmodels: { named: models/named.yaml }\n',
  'models/named.yaml': 'parameters: { a: [1, 2] }\n',
  'models/cafe (new).pict': 'Cup: s, m\nMilk: oat, cow\n',
  'notes.txt': 'No test reads this.\n',
  'cafe.test.js': `
    import { price } from './src/price.js';
    test.combinatorial('cafe', './models/cafe (new).pict', () => expect(price(2)).toBe(4));`,
  'named.test.js': `test.combinatorial('named', 'named', () => {});`,
};
const env = { COVERMIN_CACHE: 'off' };

/** `makeProject` gives a new project that is set up for the runner. */
export function describeChangedFiles(
  runner: Runner,
  makeProject: () => Project | Promise<Project>,
  version?: string,
): void {
  it('runs the tests that it would without covermin, and those of an edited model or config', async () => {
    const project = await makeProject();
    project.write(FILES);
    await commitAll(project);
    const runAfterEditing = async (...files) => {
      for (const file of files) project.write({ [file]: `${FILES[file]}\n` });
      const run = await project.run({ args: [runner === 'jest' ? '-o' : '--changed'], env });
      project.write(FILES);
      expect(run.output).not.toContain('cannot');
      return filesThatPassed(run);
    };
    expect(await runAfterEditing('src/price.js', 'notes.txt')).toEqual(['cafe', 'price']);
    expect(await runAfterEditing('models/cafe (new).pict', 'src/tax.js')).toEqual(['cafe', 'tax']);
    expect(await runAfterEditing('.coverminrc.yaml')).toEqual(['cafe', 'named']);

    const related = runner === 'jest' ? ['--findRelatedTests'] : ['related', '--run'];
    const args = [`node_modules/.bin/${runner}`, ...related, 'src/price.js', 'models/named.yaml'];
    const { output } = await project.script(args, env);
    expect(output).toMatch(/Test (Files|Suites:) +3 passed[^]*Tests:? +7 passed/);
  });

  it('does so when its config asks for it, in each of several projects', async () => {
    const config = {
      vitest: {
        'vitest.config.mjs': `
          import { combinatorial } from '@covermin/vitest-plugin';
          const named = (name) => ({ plugins: [combinatorial()], test: { name, globals: true, include: [name + '.test.js'] } });
          export default { test: { changed: true, ${version === '3.1' ? 'workspace' : 'projects'}: ['cafe', 'named', 'price'].map(named) } };`,
      },
      jest: {
        'jest.config.cjs': `
          const named = (name) => ({ displayName: name, preset: '@covermin/jest-preset', testMatch: ['**/' + name + '.test.js'] });
          module.exports = { onlyChanged: true, projects: ['cafe', 'named', 'price'].map(named) };`,
      },
    }[runner];
    const project = await makeProject();
    project.write({ ...FILES, ...config });
    await commitAll(project);
    project.write({ 'models/named.yaml': 'parameters: { a: [1] }', 'models/cafe (new).pict': 'Cup: s' });
    expect(filesThatPassed(await project.run({ env }))).toEqual(['cafe', 'named']);
  });
}
