// Commit f31a620, installed as the three parts.
import { beforeAll, expect, it } from 'vitest';
import { emptyProject, type Project } from '../support/project.js';
import { copyInto, fixtureNamed, itStillWorks } from './released-project.js';

const FIXTURE = fixtureNamed('first-release');

let project: Project;
beforeAll(() => void (project = copyInto(emptyProject(), FIXTURE)));

itStillWorks(FIXTURE, () => project, { vitest: 62, jest: 45 });

it.each([
  ['printing', 'csv'],
  ['accounts', 'json'],
])('the command prints the cached rows of %s as %s', async (model, format) => {
  const { stdout, output } = await project.covermin([
    'generate',
    model,
    '--cache',
    'frozen',
    '--format',
    format,
  ]);
  expect(stdout, output).toBe(FIXTURE.read(`expected/${model}.${format}`));
});

it('the library gives the same answers', async () => {
  expect((await project.script(['library.mjs'])).output).toBe(FIXTURE.read('expected/library.txt'));
});
