import { expect, it } from 'vitest';
import { passedIn } from '../cache/suites.js';
import { createProject, RUNNERS } from '../support/project.js';
import { model } from './fixtures/awkward-titles.js';

const MODEL = JSON.stringify({ ...model, effort: 'fast' });

const RETRIED = {
  vitest: `test.for(carts)('%s', { retry: 1 }, body);`,
  jest: `jest.retryTimes(1); test.each(carts)('%s', body);`,
};

it.for(RUNNERS)('%s gets the titles and the cache file of describe.combinatorial', async (runner) => {
  const project = createProject(runner, {
    'helpers/rows.js': `
      import { cases } from '@covermin/core';
      export const rowsOf = (name, model) => cases(name, model);`,
    'a.test.js': `
      import { cases, fresh } from '@covermin/core';
      import { rowsOf } from './helpers/rows.js';
      describe('table', () => {
        test.${runner === 'vitest' ? 'for' : 'each'}(cases('labels', ${MODEL}))('%s', () => {});
      });
      describe('loop', () => {
        for (const { title, skip } of rowsOf('labels', ${MODEL})) (skip ? test.skip : test)(title, () => {});
      });
      test.combinatorial('labels', ${MODEL}, () => {});

      test.combinatorial('taken', { parameters: { a: [1] } }, () => {});
      let clash;
      try { cases('taken', { parameters: { a: [2] }, cache: 'frozen' }); } catch (error) { clash = error; }
      test('one name for two models', () => expect(clash.message).toContain('taken: Two suites in a.test.js'));

      const carts = cases('carts', { parameters: { cart: { empty: fresh(() => []) } } });
      let tries = 0;
      const body = ({ row }) => expect([row.cart.push('mug'), ++tries]).toEqual([1, 2]);
      ${RETRIED[runner]}`,
  });
  const result = await project.run();

  expect(result.exitCode, result.output).toBe(0);
  const titles = passedIn(result, 'labels');
  expect(titles).toHaveLength(35);
  expect(passedIn(result, 'table')).toEqual(titles);
  expect(passedIn(result, 'loop')).toEqual(titles);
  expect(project.list().filter((file) => file.includes('a.test.js.labels.'))).toHaveLength(1);
  expect(result.output.match(/covermin: labels: /g)).toHaveLength(1);
});

it("Vitest applies the plugin's options, and reruns a file whose model is edited", async () => {
  const project = createProject('vitest', {
    'vitest.config.mjs': `
      import { combinatorial } from '@covermin/vitest-plugin';
      export default { plugins: [combinatorial({ config: 'other.yaml', cache: 'off' })] };`,
    'other.yaml': 'strength: 1',
    'sizes.pict': 'size: s, m\nfit: slim, wide\n',
    'a.test.js': `
      import { cases } from '@covermin/core';
      import { test } from 'vitest';
      test.for(cases('sizes', './sizes.pict'))('%s', () => {});`,
  });
  const vitest = project.start({ args: ['--watch'] });
  expect(await vitest.waitFor(/for file changes/)).toMatch(/Tests +2 passed/);
  project.write({ 'sizes.pict': 'size: s, m, l\nfit: slim, wide\n' });
  expect(await vitest.waitFor(/for file changes/)).toMatch(/Tests +3 passed/);
  expect(project.list()).toEqual([]);
});
