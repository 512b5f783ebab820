import { expect } from 'vitest';
import type { Files, Project } from './project.js';

const END_OF_RUN = /Waiting for file changes|Watching for file changes/;

/** Edits a model file, the config and what a model imports under Vitest's watch mode. The project must have the plugin. */
export async function expectRerunsOnEdits(project: Project): Promise<void> {
  project.write({
    'watched/model.test.js': `
      import { test } from 'vitest';
      test.combinatorial('sizes', './sizes.pict', () => {});`,
    'watched/bystander.test.js': `
      import { test } from 'vitest';
      test('uses no model', () => {});`,
  });
  const vitest = project.start({ args: ['--watch', 'watched/'] });
  const after = (files: Files) => {
    project.write(files);
    return vitest.waitFor(END_OF_RUN);
  };

  expect(await vitest.waitFor(END_OF_RUN)).toContain('sizes.pict');
  expect(await after({ 'watched/sizes.pict': 'size: s, m\nfit: slim, wide\n' })).toMatch(/Tests +4 passed/);
  expect(await after({ 'watched/sizes.pict': 'size: s, m, l\nfit: slim, wide\n' })).toMatch(
    /Tests +6 passed/,
  );
  expect(await after({ 'watched/.coverminrc.yaml': 'strenght: 1\n' })).toContain('Did you mean strength?');
  expect(await after({ 'watched/.coverminrc.yaml': 'strength: 1\n' })).toMatch(/Tests +3 passed/);

  const withModule = {
    'watched/sizes.js': `import { size } from './values.js'; export default { parameters: { size } };`,
    'watched/values.js': `export const size = ['s', 'm'];`,
    'watched/.coverminrc.yaml': 'models: { ./sizes.pict: sizes.js }\n',
  };
  expect(await after(withModule)).toMatch(/Tests +2 passed/);
  expect(await after({ 'watched/values.js': `export const size = ['s'];` })).toMatch(/Tests +1 passed/);
}
