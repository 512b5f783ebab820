import { expect, it } from 'vitest';
import { createProject } from '../support/project.js';
import { expectFixturesAndChains } from '../support/vitest-chains.js';
import { expectRerunsOnEdits } from '../support/watch-mode.js';

it('keeps fixtures, test.extend and every chain intact', () =>
  expectFixturesAndChains(createProject('vitest')));

it('offers describe, test and it without the plugin', async () => {
  const project = createProject('vitest', {
    'vitest.config.mjs': 'export default {};',
    'a.test.js': `
      import { describe, invalid, it, test } from '@covermin/vitest-plugin/test';
      const model = { parameters: { a: [1, invalid(2)] } };
      describe.combinatorial('suites', model, () => it('runs', () => {}));
      test.extend({ n: 5 }).combinatorial('tests', model, (row, { n, expect }) => expect(n).toBe(5));`,
  });
  const { tests, output } = await project.run();
  expect(
    tests.map(({ state }) => state),
    output,
  ).toEqual(Array(4).fill('passed'));
});

it("gives each project its plugin's options, and keeps the user's set-up files", async () => {
  const project = createProject('vitest', {
    'vitest.config.mjs': `
      import { combinatorial } from '@covermin/vitest-plugin';
      const project = (name, options) => ({
        plugins: [combinatorial(options)],
        test: { name, include: [name + '.test.js'], globals: true, setupFiles: ['./mine.js'] },
      });
      export default { test: { projects: [
        project('good', { config: 'settings/models.json', cache: 'off', workers: 1 }),
        project('bad', { strength: 3 }),
      ] } };`,
    'mine.js': 'globalThis.seenBySetUp = typeof test.combinatorial;',
    'settings/models.json': '{ "models": { "sizes": { "parameters": { "size": ["s", "m", "l"] } } } }',
    'good.test.js': `test.combinatorial('named', 'sizes', () => expect(seenBySetUp).toBe('function'));`,
    'bad.test.js': `test.combinatorial('inline', { parameters: { a: [1] } }, () => {});`,
  });
  const { tests, files, output } = await project.run();

  expect(tests, output).toMatchObject(Array(3).fill({ file: 'good.test.js', state: 'passed' }));
  expect(project.list('settings')).toEqual(['settings/models.json']);
  expect(files.find(({ file }) => file === 'bad.test.js')!.errors).toContain('strength');
});

it('runs a suite for its line number', async () => {
  const project = createProject('vitest', {
    'a.test.js': `test('other', () => {});\ntest.combinatorial('rows', { parameters: { a: [1, 2] } }, () => {});`,
  });
  const { tests } = await project.run({ args: ['a.test.js:2'] });
  expect(tests.map(({ state }) => state)).toEqual(['skipped', 'passed', 'passed']);
});

it('reruns in watch mode when a model file or the config changes', async () => {
  await expectRerunsOnEdits(createProject('vitest'));
});
