import { expect, it } from 'vitest';
import { SAVED_AS } from '../../packages/core/test/config/files.js';
import { createProject } from '../support/project.js';

const MODEL = 'parameters: { list: [[1], [2]], n: [1, 2] }';

const CONFIGS = {
  'ts/covermin.config.ts': `import { defineConfig } from '@covermin/jest-preset';
    const agree = (row: { list: number[]; n: number }): boolean => row.list[0] === row.n;
    export default defineConfig({ models: { m: { ${MODEL}, constraints: [agree] } } });`,
  'esm/covermin.config.mjs': `import { agree } from 'modern';
    export default { models: { m: { ${MODEL}, constraints: [agree] } } };`,
  'yaml/.coverminrc.yaml': SAVED_AS['UTF-16LE with CRLF'](`models:\n  m:\n    ${MODEL}\n    strength: 1\n`),
};

const TEST = `test.combinatorial('row', 'm', ({ list }) => expect(list).toStrictEqual([list[0]]));`;

it("loads configs inside Jest's sandbox, in its realm, and agrees with the command line", async () => {
  const project = createProject('jest', {
    ...CONFIGS,
    ...Object.fromEntries(['ts', 'esm', 'yaml'].map((folder) => [`${folder}/a.test.js`, TEST])),
    'node_modules/modern/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/modern/index.js': 'export const agree = (row) => row.list[0] === row.n;',
  });
  await Promise.all(Object.keys(CONFIGS).map((config) => project.covermin(['generate', '--config', config])));
  project.remove('node_modules/.cache');

  const { tests, output } = await project.run({ args: ['--runInBand'], env: { COVERMIN_CACHE: 'frozen' } });
  expect(
    tests.map(({ state }) => state),
    output,
  ).toEqual(Array(6).fill('passed'));
});
