import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { CHROMIUM } from '../support/browser.js';
import { CHECKOUT, Project, readersProject } from '../support/project.js';

it.runIf(CHROMIUM)('the component example writes its committed suite, and then passes frozen', async () => {
  const example = new Project('vitest', join(CHECKOUT, 'examples/browser-component'));
  const copy = readersProject();
  const filter = (path) => !['__combinatorial__', 'node_modules'].includes(basename(path));
  cpSync(example.root, copy.root, { recursive: true, filter });

  const cold = await copy.run();
  expect(cold.exitCode, cold.output).toBe(0);
  expect(cold.tests.length).toBeGreaterThan(30);
  expect(copy.list().map((file) => copy.read(file))).toEqual(
    example.list().map((file) => example.read(file)),
  );

  const frozen = await copy.run({ env: { COVERMIN_CACHE: 'frozen' } });
  expect(frozen.tests, frozen.output).toEqual(cold.tests);
  expect(frozen.output).not.toContain('covermin:');
});
