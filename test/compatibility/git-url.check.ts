// Each install from a git URL builds covermin, so CI leaves these to the full run.
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { expectMainJob, mainJobFiles } from '../support/main-job.js';
import { expectToCompile } from '../support/type-check.js';
import { documented, withOneName } from './environment.js';
import { freshClone } from './fresh-clone.js';
import { serveFolder } from './loopback.js';
import { ManagedProject, MANAGERS } from './managers.js';

/** What the compatibility page writes for the repository's address. */
const PLACEHOLDER = 'https://example.com/covermin.git';

const IMPORTS = `import { fresh, invalid } from 'covermin'; import { describe, expect, it, test } from 'vitest';`;

async function expectToWork(project: ManagedProject): Promise<void> {
  const { exitCode, output } = await project.covermin(['init']);
  expect(exitCode, output).toBe(0);
  for (const file of project.list('.')) if (/\.test\.|__combinatorial__/.test(file)) project.remove(file);
  project.write(mainJobFiles('shop.test.js', IMPORTS));
  await expectMainJob(project);
}

describe.concurrent('a git URL', { timeout: 900_000 }, () => {
  it.for(['npm 10', 'npm 11'] as const)('needs no setting in %s', async (manager) => {
    const project = await ManagedProject.create(manager, 'vitest');
    await project.add(['vitest@4', `covermin@git+${pathToFileURL((await freshClone()).folder)}`]);
    await expectToWork(project);
    await expectToCompile(project, 'vitest-plugin', { edit: withOneName });
  });

  it.for([
    ['npm', 'EALLOWGIT', '.npmrc', 'allow-git'],
    ['pnpm', 'ERR_PNPM_GIT_DEP_PREPARE_NOT_ALLOWED', 'pnpm-workspace.yaml', 'allowBuilds'],
    ['pnpm 10', 'ERR_PNPM_GIT_DEP_PREPARE_NOT_ALLOWED', 'pnpm-workspace.yaml', 'allowBuilds'],
    ['Yarn 4', 'YN0080', '.yarnrc.yml', 'approvedGitRepositories'],
  ] as const)(
    'works in %s, which says %s without the documented setting, and again from the lock file',
    async ([manager, refusal, file, setting], context) => {
      const { folder, commit } = await freshClone();
      // Yarn takes no git URL without a host.
      const url = manager === 'Yarn 4' ? `${await serveFolder(context, folder)}.git` : pathToFileURL(folder);
      const project = await ManagedProject.create(manager, 'vitest');
      await project.add(['vitest@4']);
      const install = () => project.add([`covermin@git+${url}`]);
      await expect(install()).rejects.toThrow(refusal);

      const allowed = manager === 'pnpm 10' ? `${url}#${commit}` : `${url}`;
      project.addSetting(file, documented(setting).replace(PLACEHOLDER, allowed));
      await install();
      await expectToWork(project);

      project.remove('node_modules');
      await project.mustRun(MANAGERS[manager].cleanInstall);
      await expectToWork(project);
    },
  );
});
