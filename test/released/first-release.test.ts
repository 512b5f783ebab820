// The fixture is a user's project as commit f31a620, the first release, left it: its cache files, snapshots and
// `expected` folder were all written by that commit. Never edit or refresh it. If this test fails, a release would
// break projects like it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { installBuild } from '../support/install.js';
import { Project } from '../support/project.js';
import { scratchFolder } from '../support/scratch-folder.js';

const FIXTURE = new Project('vitest', join(import.meta.dirname, 'fixtures/first-release'));

let project: Project;

beforeAll(async () => {
  project = new Project('vitest', join(scratchFolder(), 'project'));
  cpSync(FIXTURE.root, project.root, { recursive: true });
  await installBuild(project.root, ['vitest', 'jest']);
});

const committedFiles = (of: Project) =>
  ['', 'vitest/', 'jest/']
    .flatMap((folder) => [...of.list(`${folder}__combinatorial__`), ...of.list(`${folder}__snapshots__`)])
    .map((file) => [file, of.read(file)]);

// A snapshot is named after its test, so a changed title or id shows as a snapshot that is missing or new.
it.each([
  ['vitest', 62, { CI: 'true', COVERMIN_CACHE: 'frozen' }],
  ['jest', 45, { CI: 'true', COVERMIN_CACHE: 'frozen' }],
  ['vitest', 62, {}],
  ['jest', 45, {}],
] as const)('%s passes its %i tests and changes no file, with %o', async (runner, count, env) => {
  const { exitCode, output, tests } = await new Project(runner, project.root).run({ env });
  expect(exitCode, output).toBe(0);
  expect(tests.map(({ state }) => state)).toEqual(Array(count).fill('passed'));
  expect(committedFiles(project)).toEqual(committedFiles(FIXTURE));
});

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

it('prune finds an owner for every cache file', async () => {
  expect(await project.covermin(['prune'])).toMatchObject({ exitCode: 0, stdout: '' });
});
