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
