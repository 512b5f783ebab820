import { expect, it } from 'vitest';
import { ADAPTERS, RUNNERS, createProject } from '../support/project.js';

it.each(RUNNERS)('%s does not load the core for a file that has no suite', async (runner) => {
  const project = createProject(runner, {
    'plain.test.js': `
      import { invalid } from '${ADAPTERS[runner]}';
      test('plain', () => { invalid(1); });`,
    'user.test.js': `test.combinatorial('rows', { parameters: { a: [1, 2] } }, () => {});`,
  });
  for (const file of project.list('node_modules/@covermin/core/dist')) {
    project.write({ [file]: `throw new Error('the core was loaded');` });
  }

  const { tests, output } = await project.run();
  expect(tests).toMatchObject([{ file: 'plain.test.js', state: 'passed' }]);
  expect(output).toContain('the core was loaded');
});

it.each(RUNNERS)(
  '%s keeps bytecode after a cache hit, and replaces it when it is damaged',
  async (runner) => {
    const project = createProject(runner, {
      'a.test.js': `test.combinatorial('rows', { parameters: { a: [1, 2] } }, () => {});`,
    });
    const stored = () => project.list('node_modules/.cache/covermin');
    const expectToPass = async () => expect((await project.run()).exitCode).toBe(0);

    await expectToPass();
    expect(stored()).toEqual([]);
    await expectToPass();
    expect(stored()).toHaveLength(1);

    project.write({ [stored()[0]]: 'damaged' });
    await expectToPass();
    expect(project.read(stored()[0]).length).toBeGreaterThan(10_000);
  },
);
