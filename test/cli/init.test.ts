import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, Project, type Files } from '../support/project.js';
import { scratchFolder } from '../support/scratch-folder.js';

const CLI = join(CHECKOUT, 'packages/core/dist/cli.js');
const IMPORT = "import { combinatorial } from 'covermin/vitest';";

function manifest(packages: string, rest: object = {}): Files {
  const devDependencies = Object.fromEntries(packages.split(' ').map((name) => [name, '*']));
  return { 'package.json': `${JSON.stringify({ devDependencies, ...rest }, null, 2)}\n` };
}

const VITEST = manifest('covermin vitest');
const JEST = manifest('covermin jest');

/** A folder in which nothing is installed, so no formatter tidies up after the edits. */
function folderWith(files: Files): Project {
  const project = new Project('vitest', scratchFolder());
  project.write({ '.git/HEAD': '', ...files });
  return project;
}

function contents(project: Project): Record<string, string> {
  const files = readdirSync(project.root, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    files
      .filter((file) => statSync(project.path(file)).isFile())
      .map((file) => [file.replaceAll('\\', '/'), project.read(file)]),
  );
}

/** Runs `init` twice, and checks that the second run changes nothing. */
async function init(files: Files, ...args: string[]) {
  const project = folderWith(files);
  const result = await project.script([CLI, 'init', ...args]);
  expect(result.exitCode, result.output).toBe(0);
  const after = contents(project);
  const again = await project.script([CLI, 'init', ...args]);
  expect(contents(project)).toEqual(after);
  return { ...result, again, after, project };
}

describe('covermin init', () => {
  it('sets up an empty Vitest project, and shows each change', async () => {
    const { after, stdout, again } = await init(VITEST);
    expect(after['vitest.config.mjs']).toContain(IMPORT);
    expect(after['covermin-sample.test.js']).toContain('describe.combinatorial(');
    expect(stdout).toContain(`Created vitest.config.mjs\n  + ${IMPORT}`);
    expect(again.stderr).toBe('The project is already set up.\n');
  });

  it('uses the names of the tarballs where those are installed', async () => {
    const files = manifest('@covermin/vitest-plugin @covermin/jest-preset vitest jest');
    const { after } = await init({ ...(await init(files, '--runner', 'vitest')).after }, '--runner', 'jest');
    expect(after['vitest.config.mjs']).toContain("from '@covermin/vitest-plugin'");
    expect(after['jest.config.mjs']).toContain("preset: '@covermin/jest-preset'");
  });

  it('writes nothing in a dry run', async () => {
    const { after, stdout } = await init(JEST, '--dry-run');
    expect(Object.keys(after).sort()).toEqual(['.git/HEAD', 'package.json']);
    expect(stdout).toContain('Would create jest.config.mjs');
  });

  it('never writes over a file with the sample', async () => {
    const { after } = await init({ ...JEST, 'covermin-sample.test.js': 'mine' });
    expect(after['covermin-sample.test.js']).toBe('mine');
  });

  it.for<[string, Files, string[]]>([
    ['There is no package.json here', {}, []],
    ['package.json cannot be read', { 'package.json': '{' }, []],
    ['neither Vitest nor Jest', manifest('covermin'), []],
    ['both Vitest and Jest. Choose one with --runner', manifest('covermin vitest jest'), []],
    ['neither covermin nor @covermin/jest-preset', manifest('jest'), []],
    ['init takes no argument', JEST, ['folder']],
  ])('refuses with "%s"', async ([message, files, args]) => {
    const { exitCode, stderr } = await folderWith(files).script([CLI, 'init', ...args], { NODE_PATH: '' });
    expect(stderr).toContain(message);
    expect(exitCode).toBe(2);
  });

  it.for<[string, Files, string, string, string]>([
    [
      'CRLF, a BOM, tabs, double quotes and no semicolons',
      VITEST,
      'vitest.config.ts',
      '\uFEFFimport { defineConfig } from "vitest/config"\r\n\r\nexport default defineConfig({\r\n\ttest: {} // mine\r\n})\r\n',
      '\uFEFFimport { combinatorial } from "covermin/vitest"\r\nimport { defineConfig } from "vitest/config"\r\n\r\n' +
        'export default defineConfig({\r\n\ttest: {}, // mine\r\n\tplugins: [combinatorial()]\r\n})\r\n',
    ],
    [
      'the plugins of a Vite config',
      VITEST,
      'vite.config.ts',
      "import a from '@a/a'; // a\nimport b from './b';\nconst config = { plugins: [a(), ...b] } satisfies C;\nexport default config;\n",
      `import a from '@a/a'; // a\n${IMPORT}\nimport b from './b';\nconst config = { plugins: [a(), ...b, combinatorial()] } satisfies C;\nexport default config;\n`,
    ],
    [
      'CommonJS',
      VITEST,
      'vitest.config.cjs',
      "'use strict';\nmodule.exports = {\n    plugins: [\n        a(),\n    ],\n};\n",
      "'use strict';\nconst { combinatorial } = require('covermin/vitest');\n\nmodule.exports = {\n    plugins: [\n        a(),\n        combinatorial(),\n    ],\n};\n",
    ],
    [
      'an object of comments',
      JEST,
      'jest.config.js',
      'module.exports = {\n  // preset: "covermin",\n};\n',
      'module.exports = {\n  // preset: "covermin",\n  preset: \'covermin\',\n};\n',
    ],
    [
      'the key in package.json',
      {},
      'package.json',
      '{\n  "devDependencies": { "covermin": "*" },\n  "jest": {}\n}\n',
      '{\n  "devDependencies": { "covermin": "*" },\n  "jest": {\n    "preset": "covermin"\n  }\n}\n',
    ],
    [
      "ts-jest's preset",
      JEST,
      'jest.config.json',
      '{\n  "preset": "ts-jest"\n}\n',
      '{\n  "preset": "covermin",\n  "transform": {\n    "^.+\\\\.tsx?$": "ts-jest"\n  }\n}\n',
    ],
    [
      "ts-jest's spread",
      JEST,
      'jest.config.ts',
      'export default { ...createDefaultPreset() };\n',
      "export default { ...createDefaultPreset(), preset: 'covermin' };\n",
    ],
    [
      'a config whose preset is in a block comment',
      JEST,
      'jest.config.js',
      "module.exports = {\n  /* preset: 'covermin', */\n};\n",
      "module.exports = {\n  /* preset: 'covermin', */\n  preset: 'covermin',\n};\n",
    ],
    [
      'a config that imports the plugin under another name',
      VITEST,
      'vitest.config.js',
      "import { combinatorial as rows } from 'covermin/vitest';\nexport default { plugins: [] };\n",
      "import { combinatorial as rows } from 'covermin/vitest';\nexport default { plugins: [rows()] };\n",
    ],
    [
      'a config with an import assertion',
      VITEST,
      'vitest.config.js',
      "import a from './a.json' assert { type: 'json' };\nexport default { plugins: [] };\n",
      `${IMPORT}\nimport a from './a.json' assert { type: 'json' };\nexport default { plugins: [combinatorial()] };\n`,
    ],
    ["Prettier's ignore file", JEST, '.prettierignore', 'a\r\nb', 'a\r\nb\r\n__combinatorial__/\r\n'],
    [
      "Biome's list of files",
      JEST,
      'biome.jsonc',
      '// mine\n{ "files": { "includes": ["src/**"] } }',
      '// mine\n{ "files": { "includes": ["src/**", "!**/__combinatorial__"] } }',
    ],
  ])('edits %s', async ([, files, path, before, expected]) => {
    const { after, again } = await init({ ...files, [path]: before });
    expect(after[path]).toBe(expected);
    expect(again.stderr).toBe('The project is already set up.\n');
    if (path === 'vite.config.ts') expect(Object.keys(after).join()).not.toContain('vitest.config');
  });

  it.for<[string, string, string]>([
    ['vitest.config.js', 'export default defineConfig(() => ({}));', 'its config is a function'],
    ['vitest.config.js', 'export default { ...base };', 'settings come from ...base'],
    ['vitest.config.js', 'export default { plugins: all() };', 'its plugins are computed'],
    ['vitest.config.js', "export default { test: { projects: ['a'] } };", 'it has projects'],
    ['vitest.config.js', 'const c = {}; c.plugins = []; export default c;', 'its config is computed'],
    ['vitest.config.js', 'export default {', 'it cannot be parsed'],
    [
      'vitest.config.js',
      "/* covermin/vitest */ import combinatorial from 'a'; export default { plugins: [combinatorial()] };",
      'the name combinatorial is taken',
    ],
    ['jest.config.js', "module.exports = { projects: ['a'] };", 'it has projects'],
    ['jest.config.js', "module.exports = {}; module.exports.preset = 'a';", 'no single default export'],
    ['jest.config.js', "module.exports = { preset: 'jest-expo' };", "require('jest-expo/jest-preset')"],
  ])('leaves a %s of `%s` alone', async ([path, text, reason]) => {
    const isJest = path.startsWith('jest');
    const { after, stdout } = await init({ ...(isJest ? JEST : VITEST), [path]: text });
    expect(after[path]).toBe(text);
    expect(stdout).toContain(reason);
    expect(stdout).toContain(isJest ? "preset: 'covermin'," : IMPORT);
  });

  it('leaves a file alone that is not in UTF-8', async () => {
    const bytes = Buffer.from('// caf\xe9\nmodule.exports = {};', 'latin1');
    const { project, stdout } = await init({ ...JEST, 'jest.config.js': bytes });
    expect(readFileSync(project.path('jest.config.js'))).toEqual(bytes);
    expect(stdout).toContain('it is not in UTF-8');
  });

  it('leaves a file alone that is in UTF-16 without a byte order mark', async () => {
    const bytes = Buffer.from('dist\n', 'utf16le');
    const { project, stdout } = await init({ ...JEST, '.prettierignore': bytes });
    expect(readFileSync(project.path('.prettierignore'))).toEqual(bytes);
    expect(stdout).toContain('it is not in UTF-8');
  });

  it.for([
    "import { type Row, combinatorial as rows } from 'covermin/vitest'; export default { plugins: [rows()] };",
    "import * as all from 'covermin/vitest'; export default { plugins: [all.combinatorial()] };",
    "const { combinatorial: rows } = require('covermin/vitest'); module.exports = { plugins: [rows()] };",
    "export default async () => { const { combinatorial } = await import('covermin/vitest'); return { plugins: [combinatorial()] }; };",
  ])('sees the plugin in `%s`', async (text) => {
    const { stdout } = await init({ ...VITEST, 'vitest.config.ts': text });
    expect(stdout).toContain('vitest.config.ts is already set up.');
  });

  it('does the rest where files are read-only, shared by a link, or folders', async () => {
    const shared = folderWith({ ignore: 'dist\n' });
    const project = folderWith({ ...JEST, 'jest.config.js': 'module.exports = {};', 'biome.json/a': '' });
    chmodSync(project.path('jest.config.js'), 0o444);
    symlinkSync(shared.path('ignore'), project.path('.prettierignore'));
    const { stdout, stderr } = await project.script([CLI, 'init']);
    expect(stdout).toMatch(/it is read-only[^]*it is a link to [^]*it cannot be opened as a file/);
    expect(stderr).toContain('Wrote 1 file, and left 3 edits');
    expect(shared.read('ignore')).toBe('dist\n');
  });

  it('does not hide the Vitest config of a folder above', async () => {
    const { root } = folderWith({
      'vitest.config.js': 'export default {};',
      'a/package.json': VITEST['package.json'],
    });
    const project = new Project('vitest', join(root, 'a'));
    const { stdout } = await project.script([CLI, 'init']);
    expect(stdout).toContain('vitest.config.js is left to you, because it is outside this project');
    expect(readdirSync(project.root).sort()).toEqual(['covermin-sample.test.js', 'package.json']);
  });

  it('says in a typed sample where the types come from', async () => {
    const { after } = await init({ ...VITEST, 'tsconfig.json': '{}' });
    expect(after['covermin-sample.test.ts']).toContain('covermin/vitest also gives .combinatorial its types');
  });

  it('passes over an empty pattern and rules of null', async () => {
    const { stderr } = await init({
      ...manifest('covermin', { jest: { testMatch: ['', '**/*.test.js'] } }),
      'eslint.config.mjs': 'export default [{ rules: null }];',
    });
    expect(stderr).toContain('Wrote 3 files.');
  });

  it('prints the rules for an ESLint config that throws', async () => {
    const { stdout } = await init({ ...JEST, 'eslint.config.mjs': "throw new Error('no plugin');" });
    expect(stdout).toMatch(/it cannot be loaded: no plugin[^]*"no-restricted-syntax"/);
  });

  it.for<[string, object]>([
    ['src/covermin-sample.spec.ts', { rootDir: 'src', testRegex: '\\.spec\\.ts$', preset: 'ts-jest' }],
    ['checks/covermin-sample.unit.js', { testMatch: ['<rootDir>/checks/**/*.unit.js'] }],
    ['lib/__tests__/covermin-sample.test.js', { roots: ['<rootDir>/lib'], testMatch: ['**/__tests__/*.js'] }],
  ])('puts the sample at %s for Jest', async ([path, jest]) => {
    expect(Object.keys((await init(manifest('covermin', { jest }))).after)).toContain(path);
  });

  it("puts the sample where Vitest's include looks", async () => {
    const config = "export default { test: { include: ['unit/**/*.spec.ts'] } };";
    const { project } = await init({ ...VITEST, 'vitest.config.js': config });
    expect(existsSync(project.path('unit/covermin-sample.spec.ts'))).toBe(true);
  });

  it("keeps the user's settings of ESLint's rules, even from a shared config", async () => {
    const { after, stdout } = await init({
      ...JEST,
      'shared.mjs': `export default { files: ['t/**'], rules: {
        'no-restricted-syntax': ['error', 'WithStatement'],
        'j/no-standalone-expect': ['warn', { additionalTestBlockFunctions: ['mine'] }] } };`,
      'eslint.config.mjs': "import shared from './shared.mjs';\nexport default [\n  shared,\n];\n",
    });
    expect(after['eslint.config.mjs']).toMatch(
      /files: \['t\/\*\*'\][^]*'warn'[^]*'mine',\s+'test.combinatorial'/,
    );
    expect(after['eslint.config.mjs']).not.toContain('no-restricted-syntax');
    expect(stdout).toMatch(/its own no-restricted-syntax[^]*selector: /);
  });

  it('prints the rules for an ESLint config that it cannot read', async () => {
    const { stdout } = await init({ ...JEST, '.eslintrc.json': '{}' });
    expect(stdout).toMatch(/old format[^]*"jest\/no-standalone-expect"[^]*"no-restricted-syntax"/);
  });
});
