import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { npmInstall } from '../support/install.js';
import { expectMainJob, mainJobFiles } from '../support/main-job.js';
import { CHECKOUT, Project } from '../support/project.js';
import { mustRun } from '../support/run-command.js';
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

describe('installed from a git URL [main]', () => {
  let project: Project;

  beforeAll(async () => {
    project = new Project('vitest', join(scratchFolder(), 'project'));
    project.write({ 'package.json': '{ "private": true }' });
    await npmInstall(project.root, [await repositoryUrl(), 'vitest@4', 'jest@30']);
  });

  it('covermin/vitest runs the main job', async () => {
    project.write({
      ...mainJobFiles('shop.test.js', `import { fresh, invalid } from 'covermin';`),
      'vitest.config.ts': `
        import { combinatorial } from 'covermin/vitest';
        export default { plugins: [combinatorial()], test: { globals: true } };`,
    });
    await expectMainJob(project);
  });

  it("preset: 'covermin' runs the main job", async () => {
    project.remove('__combinatorial__');
    project.write({
      ...mainJobFiles('shop.test.js', `const { fresh, invalid } = require('covermin/jest');`),
      'jest.config.cjs': `module.exports = { preset: 'covermin' };`,
    });
    await expectMainJob(new Project('jest', project.root));
  });

  it('the command and the library run', async () => {
    const run = (command, ...args) => mustRun(command, args, { cwd: project.root });
    expect(
      JSON.parse(await run('npx', '--no', 'covermin', 'generate', '3^4', '--format', 'json')),
    ).toHaveLength(9);
    const rows = `require('covermin').generateSync({ parameters: { a: [1, 2], b: [1, 2] } }).rows.length`;
    expect(await run(project.node, '--print', rows)).toBe('4\n');
  });

  it.each(['vitest-plugin', 'vitest-without-plugin', 'jest-imports'])('types are exact: %s', (fixture) =>
    expectToCompile(project, fixture, {
      edit: (text) => text.replace(/@covermin\/(vitest|jest)-\w+/g, 'covermin/$1'),
    }),
  );
});
