// The cells cover every pair of versions, modes, Nodes, installers and folders. covermin chooses them itself.
import { defineModel, test } from '@covermin/vitest-plugin/test';
import { expect } from 'vitest';
import { browserPackages, browserSetUp, CHROMIUM } from '../support/browser.js';
import { expectMainJob, mainJobFiles } from '../support/main-job.js';
import { SET_UP } from '../support/project.js';
import { forOnePackage, installPackage, installParts } from './environment.js';
import { watchedRegistry } from './loopback.js';
import { NEWEST } from './managers.js';

const ENVIRONMENTS = {
  node: [20, 22, 24],
  installer: ['npm', 'pnpm'],
  folder: ['plain', 'dossier créé'],
  environment: ['node', 'jsdom'],
} as const;

/** A model's `include` and `title`, which mark the cells that CI runs. */
function withMainCells(cells: object[]) {
  const isMain = (row) =>
    cells.some((cell) => Object.entries(cell).every(([name, value]) => row[name] === value));
  const title = (row) =>
    Object.entries(row)
      .map(([name, value]) => `${name}=${value}`)
      .join(', ');
  return { include: cells, title: (row) => `${title(row)}${isMain(row) ? ' [main]' : ''}` };
}

const vitestCells = defineModel({
  parameters: {
    vitest: [3, 4, 5],
    pool: ['forks', 'threads', 'vmForks', 'vmThreads'],
    config: ['root', 'projects'],
    ...ENVIRONMENTS,
  },
  constraints: ['vitest == 5 => node >= 22'],
  ...withMainCells([
    { vitest: 3, pool: 'vmThreads', config: 'root', node: 20, installer: 'npm', environment: 'jsdom' },
    { vitest: 5, pool: 'threads', config: 'projects', node: 24, installer: 'pnpm', folder: 'dossier créé' },
  ]),
});

const jestCells = defineModel({
  parameters: { jest: [29, 30], source: ['CommonJS', 'native ESM', 'ts-jest', 'Babel'], ...ENVIRONMENTS },
  ...withMainCells([
    { jest: 29, source: 'ts-jest', node: 22, installer: 'pnpm', environment: 'jsdom' },
    { jest: 30, source: 'native ESM', node: 20, installer: 'npm', folder: 'dossier créé' },
  ]),
});

const browserCells = defineModel({
  parameters: {
    vitest: [3, 4, 5],
    config: ['root', 'projects'],
    installer: ENVIRONMENTS.installer,
    folder: ENVIRONMENTS.folder,
  },
});

const otherInstallerCells = defineModel({
  parameters: {
    installer: ['Yarn 1', 'Yarn 4', 'Yarn 4 PnP', 'Bun'],
    runner: ['vitest@3', 'vitest@4', 'vitest@5', 'jest@29', 'jest@30'],
    folder: ENVIRONMENTS.folder,
  },
});

const partsCells = defineModel({
  parameters: { installer: [...NEWEST, 'pnpm 10'], runner: ['vitest@4', 'jest@30'] },
  ...withMainCells([{ installer: 'pnpm', runner: 'vitest@4' }]),
});

const VITEST_FILES = mainJobFiles(
  'shop.test.ts',
  `import { fresh, invalid } from '@covermin/vitest-plugin';`,
);
const IMPORTS = `import { fresh, invalid } from '@covermin/jest-preset';`;
const JEST_SOURCES = {
  CommonJS: {
    files: mainJobFiles('shop.test.js', `const { fresh, invalid } = require('@covermin/jest-preset');`),
  },
  'native ESM': {
    files: mainJobFiles(
      'shop.test.mjs',
      `${IMPORTS} import { describe, expect, it, test } from '@jest/globals';`,
    ),
    config: `transform: {}, testMatch: ['**/*.test.mjs']`,
    env: { NODE_OPTIONS: '--experimental-vm-modules' },
  },
  'ts-jest': {
    packages: (jest) => ['ts-jest@29', 'typescript@5', `@types/jest@${jest}`],
    files: {
      ...mainJobFiles('shop.test.ts', IMPORTS),
      'tsconfig.json':
        '{ "compilerOptions": { "strict": true, "target": "ES2022", "esModuleInterop": true } }',
    },
    config: `...require('ts-jest').createDefaultPreset()`,
  },
  Babel: {
    packages: () => ['@babel/core@7', '@babel/preset-env@7', '@babel/preset-typescript@7'],
    files: {
      ...mainJobFiles('shop.test.ts', IMPORTS),
      'babel.config.json': JSON.stringify({
        presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
      }),
    },
  },
};

let idsOfFirstCell: string[] | undefined;

/** Every cell has to give the same rows. */
function expectAgreement(ids: string[]) {
  expect(ids).toEqual((idsOfFirstCell ??= ids));
}

test.concurrent.combinatorial('Vitest', vitestCells, async (row) => {
  const { vitest, pool, config, environment } = row;
  const dom = environment === 'jsdom' ? ['jsdom@26'] : [];
  const project = await installPackage('vitest', row, [`vitest@${vitest}`, ...dom]);
  const settings = JSON.stringify({ name: 'shop', globals: true, pool, environment });
  project.write(
    forOnePackage({
      ...VITEST_FILES,
      'vitest.config.ts': `
      import { combinatorial } from '@covermin/vitest-plugin';
      export default {
        plugins: [combinatorial()],
        test: ${config === 'root' ? settings : `{ projects: [{ extends: true, test: ${settings} }] }`},
      };`,
    }),
  );
  expectAgreement(await expectMainJob(project));
});

test.concurrent.combinatorial('Jest', jestCells, async (row) => {
  const { jest, source, environment } = row;
  const { packages = () => [], files, config = '', env } = JEST_SOURCES[source];
  const dom = environment === 'jsdom' ? [`jest-environment-jsdom@${jest}`] : [];
  const project = await installPackage('jest', row, [`jest@${jest}`, ...dom, ...packages(jest)]);
  project.write(
    forOnePackage({
      ...files,
      'jest.config.cjs': `module.exports = { preset: '@covermin/jest-preset', testEnvironment: '${environment}', ${config} };`,
    }),
  );
  expectAgreement(await expectMainJob(project, env));
});

test.runIf(CHROMIUM).concurrent.combinatorial('Browser mode', browserCells, async (row) => {
  const { vitest, config } = row;
  const packages = [`vitest@${vitest}`, ...browserPackages(vitest)];
  const project = await installPackage('vitest', { ...row, node: 22 }, packages);
  project.write(
    forOnePackage({
      ...VITEST_FILES,
      ...browserSetUp({ vitest, project: config === 'root' ? undefined : 'shop' }),
    }),
  );
  expectAgreement(await expectMainJob(project));

  const owners = project.list().map((file) => JSON.parse(project.read(file)).owner.project);
  expect(owners.slice(1), 'never the name of one browser').toEqual(
    Array(2).fill(config === 'root' ? undefined : 'shop'),
  );
});

const runnerOf = (spec: string) => (spec.startsWith('jest') ? 'jest' : 'vitest');
const USUAL_FILES = {
  vitest: { ...SET_UP.vitest, ...VITEST_FILES },
  jest: { ...SET_UP.jest, ...JEST_SOURCES.CommonJS.files },
};

test.concurrent.combinatorial('Yarn and Bun', otherInstallerCells, async (row) => {
  const runner = runnerOf(row.runner);
  // Yarn installs no peer dependencies.
  const peers = row.runner === 'vitest@5' ? ['vite'] : [];
  // On Node 22, Jest 29 cannot start under the ES module loader of Plug'n'Play.
  const node = row.runner === 'jest@29' ? 20 : 22;
  const project = await installPackage(runner, { ...row, node }, [row.runner, ...peers]);
  project.write(forOnePackage(USUAL_FILES[runner]));
  expectAgreement(await expectMainJob(project));
});

test.concurrent.combinatorial('The three parts', partsCells, async (row, context) => {
  const runner = runnerOf(row.runner);
  const { registry, expectNoNameOfOurs } = await watchedRegistry(context);
  const project = await installParts(runner, { ...row, node: 24, folder: 'plain', registry }, [row.runner]);
  expectNoNameOfOurs();
  project.write(USUAL_FILES[runner]);
  expectAgreement(await expectMainJob(project));
});
