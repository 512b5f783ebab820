import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mustRun } from '../support/run-command.js';
import { installPackage } from './environment.js';
import { commandsOf, nodeForManagers } from './programs.js';

const FILES = {
  'src/price.mjs': 'export const price = (count) => count * 2;',
  'helper.mjs': `
    import { cases } from 'covermin';
    export const rowsOf = (name) => cases(name, { parameters: { n: [1, 2, 3], gift: [true, false], tax: [0, 7] } });`,
};

const testFiles = (imports: string) => ({
  'price.test.mjs': `${imports}
    import { price } from './src/price.mjs';
    it('is ordinary', () => void price(1));`,
  'rows.test.mjs': `${imports}
    import { cases } from 'covermin';
    import { rowsOf } from './helper.mjs';
    import { price } from './src/price.mjs';
    const define = (all) => all.forEach(({ title, row }) => it(title, () => console.log('ran', title, price(row.n))));
    describe('helped', () => define(rowsOf('helped')));
    describe('direct', () => {
      define(cases('direct', { parameters: { n: [1, 2] } }));
    });`,
});

it.each([
  ['mocha', '', ['*.test.mjs']],
  ['bun', `import { describe, it } from 'bun:test';`, ['test']],
  ['deno', `import { describe, it } from 'node:test';`, ['test', '--allow-all', '--no-check']],
])("cases() gives Node's rows in %s", async (name, imports, args) => {
  const project = await installPackage('vitest', { node: 24, installer: 'npm', folder: 'plain' }, []);
  const env = { PATH: `${await nodeForManagers()}:${process.env.PATH}`, DENO_NO_UPDATE_CHECK: '1' };
  const run = async (program, words, header) => {
    project.remove('__combinatorial__');
    project.write({ ...FILES, ...testFiles(header) });
    const output = await mustRun(program, words, { cwd: project.root, env });
    return { rows: output.match(/ran \w{6} n=.*/g), files: project.list() };
  };

  const inNode = await run(project.node, ['--test'], `import { describe, it } from 'node:test';`);
  expect(inNode.rows).toHaveLength(8);
  expect(inNode.files).toEqual(Array(2).fill(expect.stringContaining('/rows.test.mjs.')));
  expect(await run(join(await commandsOf(name, 'latest'), name), args, imports)).toEqual(inNode);
});
