import { expect, it } from 'vitest';
import { cacheOf, expectRightSuite, MODEL } from '../cache/suites.js';
import { emptyProject } from '../support/project.js';

const IMPORT = `import { cases } from '@covermin/core';`;
const call = (name: string, value = '1') => `cases('${name}', { parameters: { a: [${value}] } });`;

it('node:test runs the rows, each file owns its suites, and prune knows them', async () => {
  const project = emptyProject();
  project.write({
    'helpers/rows.cjs': `
      const { cases } = require('@covermin/core');
      ${call('shared')}
      exports.checkout = () => cases('checkout', ${JSON.stringify(MODEL)});`,
    'a #1.test.cjs': `
      const { describe, test } = require('node:test');
      const { checkout } = require('./helpers/rows.cjs');
      describe('shop', () => {
        for (const { title, skip } of checkout()) test(title, { skip }, () => {});
      });`,
  });
  const { exitCode, output } = await project.script(['--test', '--test-reporter=tap', 'a #1.test.cjs']);

  expect(exitCode, output).toBe(0);
  expectRightSuite([...output.matchAll(/^ +ok \d+ - (.*)/gm)].map(([, title]) => title));
  const [checkout, shared] = [
    cacheOf(project, 'checkout'),
    cacheOf(project, 'shared', 'helpers/__combinatorial__'),
  ];
  expect(checkout).toContain('/a #1.test.cjs.checkout.');
  expect(shared).toContain('/rows.cjs.shared.');
  expect((await project.covermin(['prune'])).output).toBe('Every cache file has an owner.\n');

  project.remove('helpers/rows.cjs');
  const { stdout, stderr } = await project.covermin(['prune']);
  expect(stdout).toBe(`${shared}\tits test file rows.cjs is gone\n`);
  expect(stderr).toContain(`${checkout}: a #1.test.cjs names no suite "checkout"`);
});

it('tells a second model of one name from a file that is evaluated again', async () => {
  const project = emptyProject();
  project.write({
    'again.mjs': `${IMPORT} ${call('again', 'globalThis.round')}`,
    'twice.mjs': `${IMPORT} ${call('twice')} await null; ${call('twice', '2')}`,
    'loop #1.mjs': `${IMPORT} for (const n of [1, 2]) ${call('loop', 'n')}`,
    'watch.mjs': `
      import { readFileSync, writeFileSync } from 'node:fs';
      const load = (file) => import(file).then(() => console.log('loaded'), (error) => console.log(error.message));
      for (const round of [1, 2, 3]) {
        if (round === 3) writeFileSync('again.mjs', '\\n' + readFileSync('again.mjs'));
        globalThis.round = round;
        await load('./again.mjs?round=' + round);
      }
      await load('./twice.mjs');
      await load('./loop %231.mjs');`,
  });
  const { stdout } = await project.script(['watch.mjs']);

  expect(stdout.trim().split('\n')).toEqual([
    ...Array(3).fill('loaded'),
    expect.stringMatching(/^twice: Two suites in twice\.mjs .* Rename one/),
    expect.stringMatching(/^loop: Two suites in loop #1\.mjs/),
  ]);
  expect(cacheOf(project, 'again')).toContain('/again.mjs.again.');
});

it('names no runner that it does not know, and asks for a file that it cannot find', async () => {
  const project = emptyProject();
  project.write({ 'a.mjs': `${IMPORT} ${call('rows')}` });
  const frozen = await project.script(['a.mjs'], { COVERMIN_CACHE: 'frozen' });
  expect(frozen.stderr).toContain('Run `COVERMIN_CACHE=auto <your test command> a.mjs`');

  const { stderr } = await project.script(['--input-type=module', '--eval', project.read('a.mjs')]);
  expect(stderr).toContain('rows: cases() cannot tell which file called it. Give the test file');
});
