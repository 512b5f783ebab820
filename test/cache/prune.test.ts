import { expect, it } from 'vitest';
import { createProject, RUNNERS } from '../support/project.js';
import { cacheOf, suite } from './suites.js';

it.for(RUNNERS)('prune knows the files that %s wrote', async (runner) => {
  const staying = `describe('shop', () => { ${suite('stays')} });`;
  const project = createProject(runner, {
    'a.test.js': staying + suite('old name'),
    'deep/b.test.js': suite('goes'),
  });
  await project.run();
  expect(await project.covermin(['prune'])).toMatchObject({
    stdout: '',
    stderr: 'Every cache file has an owner.\n',
  });

  const [gone, renamed] = [cacheOf(project, 'goes', 'deep/__combinatorial__'), cacheOf(project, 'old name')];
  const others = project.list();
  project.remove('deep/b.test.js');
  project.write({ 'a.test.js': staying + suite('new name') });
  const { stdout, stderr } = await project.covermin(['prune', '--delete']);

  expect(stdout).toBe(`${gone}\tits test file b.test.js is gone\n`);
  expect(stderr).toContain(`${renamed}: a.test.js names no suite "old name"`);
  expect(stderr).not.toContain('stays');
  expect(project.list('deep')).toEqual([]);
  expect(project.list()).toEqual(others);
});
