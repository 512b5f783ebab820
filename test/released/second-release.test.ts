// Commit 3c614c1, installed as the one package. It has a budget, set-ups, `cases()` and DIMACS.
import { beforeAll, expect, it } from 'vitest';
import { type Project, readersProject } from '../support/project.js';
import { committedFiles, copyInto, fixtureNamed, itStillWorks } from './released-project.js';

const FIXTURE = fixtureNamed('second-release');

let project: Project;
beforeAll(() => void (project = copyInto(readersProject(), FIXTURE)));

itStillWorks(FIXTURE, () => project, { vitest: 51, jest: 40 });

it.each([
  ['jobs', 'github-matrix'],
  ['kernel', 'csv'],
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

it('cases() gives the same titles and rows in plain Node', async () => {
  const { stdout, output } = await project.script(['node/cases.mjs']);
  expect(stdout, output).toBe(FIXTURE.read('expected/cases.txt'));
  expect(committedFiles(project)).toEqual(committedFiles(FIXTURE));
});

it('the JSON Schema is where its model file says', () => {
  const [, path] = /\$schema=(.*)/.exec(project.read('models/jobs.yaml'))!;
  expect(JSON.parse(project.read(`models/${path}`))).toHaveProperty('$schema');
});
