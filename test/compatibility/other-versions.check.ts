// What `npm test` checks with the locked versions only, and a cell of the matrix does not reach.
import { describe, it } from 'vitest';
import { expectGoldenRows } from '../golden/golden-rows.js';
import { describeBrowserMode } from '../support/browser-checks.js';
import { browserPackages, browserSetUp, CHROMIUM } from '../support/browser.js';
import { describeChangedFiles } from '../support/changed-files-checks.js';
import { describePageRights } from '../support/page-rights-checks.js';
import { expectToCompile } from '../support/type-check.js';
import { expectFixturesAndChains } from '../support/vitest-chains.js';
import { expectRerunsOnEdits } from '../support/watch-mode.js';
import { IMPORTS_IN_JEST, SET_UP } from '../support/project.js';
import { describeSetups } from '../support/setup-checks.js';
import { installParts } from './environment.js';
import { nodeOfVersion } from './programs.js';

const usual = { node: 22, installer: 'npm', folder: 'plain' } as const;

it.each([20, 22, 24])('golden rows on Node %i [main]', async (node) => {
  await expectGoldenRows(await nodeOfVersion(node));
});

describe.each(['3.1', '3', '5'])('Vitest %s', (version) => {
  it('has fixtures, chains, types and watch mode', async () => {
    const project = await installParts('vitest', usual, [`vitest@${version}`, '@types/node@22']);
    project.write(SET_UP.vitest);
    await expectFixturesAndChains(project);
    await expectToCompile(project, 'vitest-plugin');
    await expectToCompile(project, 'vitest-without-plugin');
    await expectRerunsOnEdits(project);
  });
});

describe.each([
  ['vitest', '3.1'],
  ['vitest', '4.0'],
  ['vitest', '5'],
  ['jest', '29'],
] as const)('%s %s', (runner, version) => {
  const install = async () => {
    const babel = runner === 'jest' ? ['@babel/plugin-transform-modules-commonjs@7'] : [];
    const project = await installParts(runner, usual, [`${runner}@${version}`, ...babel]);
    project.write({ ...SET_UP[runner], ...(runner === 'jest' && IMPORTS_IN_JEST) });
    return project;
  };
  describe('set-ups', () => describeSetups(runner, install));
  describe('changed files', () => describeChangedFiles(runner, install, version));
});

it('Jest 29 has types', async () => {
  const project = await installParts('jest', usual, ['jest@29', '@types/jest@29']);
  await expectToCompile(project, 'jest-globals');
  await expectToCompile(project, 'jest-imports');
});

describe.runIf(CHROMIUM).each(['3.1', '3', '5'])('browser mode in Vitest %s', (vitest) => {
  const install = () => installParts('vitest', usual, [`vitest@${vitest}`, ...browserPackages(vitest)]);
  describeBrowserMode(install, vitest);
  describePageRights(install, vitest);

  it('has watch mode', async () => {
    const project = await install();
    project.write(browserSetUp({ vitest }));
    await expectRerunsOnEdits(project);
  });
});
