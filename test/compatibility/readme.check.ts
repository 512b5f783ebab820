// Follows the README's first screen and the tutorial word for word, with real package managers.
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { readPage, type CodeBlock } from '../support/doc-page.js';
import { followPage } from '../support/follow-page.js';
import { manifestOf } from '../support/install.js';
import { expectMainJob, mainJobFiles } from '../support/main-job.js';
import { CHECKOUT, PACKAGES, RUNNERS, type Runner } from '../support/project.js';
import { expectToCompile } from '../support/type-check.js';
import { documented, withOneName } from './environment.js';
import { freshClone } from './fresh-clone.js';
import { watchedRegistry } from './loopback.js';
import { ManagedProject, MANAGERS, NEWEST, type Manager } from './managers.js';

type Change = [text: string, replacement: string];

/** What each page tells a user of Jest to write in place of its own code. */
const IN_JEST: Record<string, Change[]> = {
  'README.md': [
    ["import { describe, expect, it } from 'vitest';", ''],
    ['npx vitest run --reporter=verbose', 'npx jest --verbose'],
  ],
  'docs/tutorial.md': [
    ["import { expect, test } from 'vitest';", ''],
    ["import { parse, stringify } from 'yaml';", "const { parse, stringify } = require('yaml');"],
    ['npx vitest run', 'npx jest'],
  ],
};

const textOf = (page: string) => readFileSync(join(CHECKOUT, page), 'utf8');

/** What the README's table tells a user of another package manager to write. */
function changesFor(manager: Manager): Change[] {
  const { command } = MANAGERS[manager];
  if (command === 'npm') return [];
  const row = new RegExp(`^\\| ${command} +\\| \`(.+?)\` +\\| \`(.+?)\``, 'im');
  const [, add, run] = row.exec(textOf('README.md'))!;
  return [
    ['npm install --save-dev', add],
    ['npx', run],
  ];
}

/** A page's blocks as the user of this project reads them. */
function blocksOf(page: string, project: ManagedProject, clone = CHECKOUT): CodeBlock[] {
  const forRunner = project.runner === 'jest' ? IN_JEST[page] : [];
  for (const [, replacement] of forRunner) expect(textOf(page)).toContain(replacement);
  const changes: Change[] = [
    ...forRunner,
    ...changesFor(project.manager),
    ['/path/to/covermin', `'${clone}'`],
    ['/path/to/project', `'${project.root}'`],
  ];
  const edit = (text: string) => changes.reduce((now, [from, to]) => now.replaceAll(from, to), text);
  return readPage(join(CHECKOUT, page)).blocks.map((block) => ({ ...block, text: edit(block.text) }));
}

/** "A project that has Vitest or Jest", in its newest release. */
async function projectWith(manager: Manager, runner: Runner, registry?: string): Promise<ManagedProject> {
  const project = await ManagedProject.create(manager, runner, { registry });
  // Yarn installs no peer dependencies.
  await project.add(runner === 'vitest' && manager.startsWith('Yarn') ? [runner, 'vite'] : [runner]);
  return project;
}

/** Moves what a user commits to another folder, as a colleague would get it, and installs from the lock file. */
async function cleanCopyOf(project: ManagedProject): Promise<ManagedProject> {
  const copy = await ManagedProject.create(project.manager, project.runner);
  for (const file of project.list('.')) {
    if (!/^\.\/(node_modules|\.yarn|\.pnp\..*)$/.test(file)) renameSync(project.path(file), copy.path(file));
  }
  project.remove('.');
  await copy.mustRun(MANAGERS[copy.manager].cleanInstall);
  return copy;
}

describe.concurrent.each(NEWEST)("the README's first screen, with %s", (manager) => {
  for (const runner of RUNNERS) {
    const mark = manager === 'pnpm' && runner === 'vitest' ? ' [main]' : '';
    it(`works in ${runner}, and again after a clean install${mark}`, async (context) => {
      const { registry, expectNoNameOfOurs } = await watchedRegistry(context);
      const project = await projectWith(manager, runner, registry);
      await followPage(blocksOf('README.md', project), project, project.shell);

      const copy = await cleanCopyOf(project);
      const [install, ...rest] = blocksOf('README.md', copy);
      expect(await copy.mustRun(install.text.split('\n').at(-1)!)).toContain('already set up');
      await followPage(rest, copy, (script) => copy.shell(`export COVERMIN_CACHE=frozen\n${script}`));
      expectNoNameOfOurs();
    });
  }
});

it.concurrent('a fresh clone packs as the docs say', { timeout: 900_000 }, async () => {
  const { folder } = await freshClone();
  const project = await projectWith('npm', 'vitest');
  await followPage(blocksOf('README.md', project, folder), project, project.shell);

  await project.mustRun(`cd '${folder}'\n${documented('--workspace')}`);
  const { version } = manifestOf(folder);
  for (const part of PACKAGES) {
    const files = await project.mustRun(`tar -tf '${folder}/covermin-${part}-${version}.tgz'`);
    expect(files).toContain('package/dist/index.d.ts');
  }
});

const USES = {
  vitest: {
    imports: `import { fresh, invalid } from 'covermin'; import { describe, expect, it, test } from 'vitest';`,
    types: ['vitest-plugin', 'vitest-without-plugin'],
  },
  jest: { imports: `const { fresh, invalid } = require('covermin/jest');`, types: ['jest-imports'] },
};

describe.concurrent.each(RUNNERS)('from the README to the tutorial, with npm and %s [main]', (runner) => {
  const { imports, types } = USES[runner];
  let project: ManagedProject;
  beforeAll(async () => void (project = await projectWith('npm', runner)));

  // Each step builds on those before it.
  it.sequential.each(Object.keys(IN_JEST))('%s works word for word', (page) =>
    followPage(blocksOf(page, project), project, project.shell),
  );

  it.sequential('the main job runs on the set-up that init made', async () => {
    for (const file of project.list('.')) if (/\.test\.|__combinatorial__/.test(file)) project.remove(file);
    project.write(mainJobFiles('shop.test.js', imports));
    await expectMainJob(project);
  });

  it.sequential('the command and the library run', async () => {
    const { stdout } = await project.covermin(['generate', '3^4', '--format', 'json']);
    expect(JSON.parse(stdout)).toHaveLength(9);
    const rows = `require('covermin').generateSync({ parameters: { a: [1, 2], b: [1, 2] } }).rows.length`;
    expect((await project.script(['--print', rows])).output).toBe('4\n');
  });

  it.sequential.each(types)('types are exact: %s', (fixture) =>
    expectToCompile(project, fixture, { edit: withOneName }),
  );
});
