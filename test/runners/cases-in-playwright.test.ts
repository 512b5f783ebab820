import { expect, it } from 'vitest';
import { expectRightSuite, MODEL } from '../cache/suites.js';
import { emptyProject } from '../support/project.js';

/** No test asks for a page, so no browser starts. */
function playwrightProject(model: object) {
  const project = emptyProject();
  project.write({
    'playwright.config.js': `module.exports = { fullyParallel: true, workers: 2, reporter: 'list' };`,
    'helpers/journeys.ts': `
      import { cases } from '@covermin/core';
      import { test } from '@playwright/test';
      export function journeys(name: string): void {
        for (const { title } of cases(name, ${JSON.stringify(model)}))
          test(title, ({}, { workerIndex }) => console.log('worker', workerIndex, 'ran', title));
      }`,
    'a.spec.ts': `
      import { test } from '@playwright/test';
      import { journeys } from './helpers/journeys';
      test.describe('shop', () => journeys('checkout'));`,
  });
  const run = (env: Record<string, string>) =>
    project.script(['../node_modules/@playwright/test/cli.js', 'test'], {
      PWTEST_CACHE_DIR: project.path('../compiled'),
      ...env,
    });
  return { project, run };
}

function expectRowsInTwoWorkers(output: string): void {
  const ran = [...output.matchAll(/^worker (\d) ran (.*)/gm)];
  expect(new Set(ran.map(([, worker]) => worker)).size).toBe(2);
  expectRightSuite(ran.map(([, , title]) => title));
}

it('searches once under a time limit, and its workers read the file', async () => {
  const { project, run } = playwrightProject({ ...MODEL, timeLimit: 0.2 });
  // A worker that searched again would need this file.
  project.write({
    'playwright.config.js': `${project.read('playwright.config.js')}
      if (process.env.TEST_WORKER_INDEX) require('node:fs').rmSync('node_modules/@covermin/core/dist/job-worker.js', { force: true });`,
  });
  const { exitCode, output } = await run({ COVERMIN_CACHE: 'refresh' });

  expect(exitCode, output).toBe(0);
  expectRowsInTwoWorkers(output);
  expect(project.list()).toEqual([expect.stringContaining('/a.spec.ts.checkout.')]);
});

it('gives each worker the same rows without a file, and says so once', async () => {
  const { project, run } = playwrightProject(MODEL);
  const { exitCode, output } = await run({ CI: 'true' });

  expect(exitCode, output).toBe(0);
  expectRowsInTwoWorkers(output);
  expect(output.match(/covermin: .*/g)).toEqual([
    expect.stringContaining('Run `COVERMIN_CACHE=auto npx playwright test a.spec.ts`'),
  ]);
  expect(project.list()).toEqual([]);
});

it('refuses a time limit whose rows the workers could not read', async () => {
  const { run } = playwrightProject({ ...MODEL, timeLimit: 0.2 });
  const { exitCode, output } = await run({ COVERMIN_CACHE: 'off' });

  expect(exitCode).toBe(1);
  expect(output).toContain("checkout: With timeLimit each of Playwright's workers");
  expect(output).toContain('journeys.ts:5');
});
