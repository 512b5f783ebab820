import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { installBuild, manifestOf } from '../support/install.js';
import { expectMainJob, mainJobFiles } from '../support/main-job.js';
import { ADAPTERS, CHECKOUT, PACKAGES, Project, RUNNERS, SET_UP } from '../support/project.js';
import { mustRun } from '../support/run-command.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { expectToCompile } from '../support/type-check.js';

let project: Project;

beforeAll(async () => {
  project = new Project('vitest', join(scratchFolder(), 'project'));
  project.write({ 'package.json': '{ "private": true }' });
  await installBuild(project.root, ['vitest', 'jest', '@types/jest']);
});

describe('the three tarballs, installed in an outside project', () => {
  it.each(RUNNERS)('run the main job in %s, cold and then warm', async (runner) => {
    const helpers = `'${ADAPTERS[runner]}'`;
    const imports = {
      vitest: `import { fresh, invalid } from ${helpers};`,
      jest: `const { fresh, invalid } = require(${helpers});`,
    };
    project.remove('__combinatorial__');
    project.write({ ...SET_UP[runner], ...mainJobFiles('shop.test.js', imports[runner]) });
    await expectMainJob(new Project(runner, project.root));
  });

  it('run the command', async () => {
    const csv = await mustRun('npx', ['--no', 'covermin', 'generate', '3^4', '--format', 'csv'], {
      cwd: project.root,
    });
    expect(csv.trim().split('\n')).toHaveLength(1 + 9);
  });

  it('offer the library to import and to require, with errors and markers that both know', async () => {
    project.write({
      'library.mjs': `
        import { createRequire } from 'node:module';
        import { CoverminError, generate, invalid } from '@covermin/core';
        const required = createRequire(import.meta.url)('@covermin/core');
        const model = { parameters: { a: [1, 2, invalid(0)], b: [1, 2] } };
        const suites = [await generate(model), await required.generate(model), required.generateSync(model)];
        const error = await required.generate({}).catch((thrown) => thrown);
        console.log(JSON.stringify([...suites.map(({ rows }) => rows.length), error instanceof CoverminError]));`,
    });
    expect((await project.script(['library.mjs'])).output.trim()).toBe('[6,6,6,true]');
  });

  it.each(PACKAGES)('give @covermin/%s a README and the licence, and no script', (name) => {
    const folder = project.path(`node_modules/@covermin/${name}`);
    expect(readFileSync(join(folder, 'README.md'), 'utf8')).toContain(`# @covermin/${name}`);
    expect(readFileSync(join(folder, 'LICENSE'))).toEqual(readFileSync(join(CHECKOUT, 'LICENSE')));
    expect(manifestOf(folder).scripts).toBeUndefined();
    expect(existsSync(join(folder, 'src'))).toBe(false);
  });

  it('bring no dependency that has an install script', async () => {
    const scripts = ['preinstall', 'install', 'postinstall'].map((name) => `:attr(scripts, [${name}])`);
    const query = `[name="@covermin/core"] *:is(${scripts.join(', ')})`;
    expect(JSON.parse(await mustRun('npm', ['query', query], { cwd: project.root }))).toEqual([]);
  });

  it.concurrent.each(['vitest-plugin', 'vitest-without-plugin', 'jest-globals'])(
    'give exact types: %s',
    (fixture) => expectToCompile(project, fixture),
  );

  // The compiler takes `types` from the CommonJS declarations, and this file's imports from the others.
  it.concurrent('give exact types where both kinds of declaration are loaded', () =>
    expectToCompile(project, 'vitest-plugin', {
      as: 'mixed.mts',
      edit: (text) =>
        text
          .replace(/combinatorial, (.*)'@covermin\/vitest-plugin'/, "$1'@covermin/core'")
          .replace(/defineConfig\(\{ plugins[^]*?strength: 3 \}\);/, ''),
      options: { types: ['@covermin/vitest-plugin'] },
    }),
  );

  it.concurrent('give exact types to CommonJS: jest-imports', () =>
    expectToCompile(project, 'jest-imports', { as: 'imports.ts', options: { module: 'CommonJS' } }),
  );
});
