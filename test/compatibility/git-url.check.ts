import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { readPage } from '../support/doc-page.js';
import { followPage } from '../support/follow-page.js';
import { npmInstall } from '../support/install.js';
import { expectMainJob, mainJobFiles } from '../support/main-job.js';
import { CHECKOUT, Project, RUNNERS } from '../support/project.js';
import { mustRun, runCommand } from '../support/run-command.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { expectToCompile } from '../support/type-check.js';

/** A repository of the working tree as it is now, committed or not. */
async function repositoryUrl(): Promise<string> {
  const cwd = scratchFolder();
  const filter = (path) => !['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(CHECKOUT, cwd, { recursive: true, filter });
  const author = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Snapshot']]) {
    await mustRun('git', args, { cwd });
  }
  return `git+${pathToFileURL(cwd)}`;
}

/** What each page tells a user of Jest to write in place of its own code. */
const IN_JEST: Record<string, [code: string, replacement: string][]> = {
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

const RUNNER_SET_UP = {
  vitest: {
    version: 'vitest@4',
    imports: `import { fresh, invalid } from 'covermin'; import { describe, expect, it, test } from 'vitest';`,
    types: ['vitest-plugin', 'vitest-without-plugin'],
  },
  jest: {
    version: 'jest@30',
    imports: `const { fresh, invalid } = require('covermin/jest');`,
    types: ['jest-imports'],
  },
};

const QUIET_NPM = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

let url: string;
beforeAll(async () => void (url = await repositoryUrl()));

describe.concurrent.each(RUNNERS)('installed from a git URL, in %s [main]', (runner) => {
  const { version, imports, types } = RUNNER_SET_UP[runner];
  let project: Project;

  beforeAll(async () => {
    project = new Project(runner, join(scratchFolder(), 'project'));
    project.write({ 'package.json': '{ "private": true }' });
    await npmInstall(project.root, [version]);
  });

  // Each step builds on those before it.
  it.sequential.each(Object.keys(IN_JEST))('%s works word for word', async (name) => {
    const path = join(CHECKOUT, name);
    const changes = runner === 'jest' ? IN_JEST[name] : [];
    for (const [, replacement] of changes) expect(readFileSync(path, 'utf8')).toContain(replacement);
    const edit = (text: string) =>
      [...changes, ['git+file:///path/to/covermin', url]].reduce(
        (now, [from, to]) => now.replaceAll(from, to),
        text,
      );
    const blocks = readPage(path).blocks.map((block) => ({ ...block, text: edit(block.text) }));
    await followPage(blocks, project, (script) =>
      runCommand('bash', ['-ec', script], { cwd: project.root, env: QUIET_NPM }),
    );
  });

  it.sequential('the main job runs on the set-up that init made', async () => {
    for (const file of project.list('.')) if (/\.test\.|__combinatorial__/.test(file)) project.remove(file);
    project.write(mainJobFiles('shop.test.js', imports));
    await expectMainJob(project);
  });

  it.sequential('the command and the library run', async () => {
    const run = (command, ...args) => mustRun(command, args, { cwd: project.root });
    expect(
      JSON.parse(await run('npx', '--no', 'covermin', 'generate', '3^4', '--format', 'json')),
    ).toHaveLength(9);
    const rows = `require('covermin').generateSync({ parameters: { a: [1, 2], b: [1, 2] } }).rows.length`;
    expect(await run(project.node, '--print', rows)).toBe('4\n');
  });

  it.sequential.each(types)('types are exact: %s', (fixture) =>
    expectToCompile(project, fixture, {
      edit: (text) => text.replace(/@covermin\/(vitest|jest)-\w+/g, 'covermin/$1'),
    }),
  );
});
