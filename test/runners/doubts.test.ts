// Mistakes in a model that would otherwise pass without a word, and cache files that are given as models.
import { expect, it } from 'vitest';
import { createProject, RUNNERS } from '../support/project.js';

it.each(RUNNERS)('%s warns of a skip that cannot match, and of schemas as parameters', async (runner) => {
  const project = createProject(runner, {
    'button.js': `
      export const width = (size) => size * 2;
      export const argTypes = { size: { control: 'select', options: ['small', 'large'] } };`,
    'plain.test.js': `import { width } from './button.js';
      test('plain', () => expect(width(1)).toBe(2));`,
    'form.yaml': 'parameters:\n  open: { type: boolean }',
    'a.test.js': `import { cases } from '@covermin/core';
      import { argTypes, width } from './button.js';
      const model = { parameters: { size: { small: 1, large: 100 } }, effort: 'fast' };
      const body = ({ size }) => { width(size); };
      test.combinatorial('label', { ...model, skip: ({ size }) => size === 'large' }, body);
      test.combinatorial('machine', { ...model, skip: ({ size }) => size === 1 && process.platform === 'plan9' }, body);
      test.combinatorial('matches', { ...model, skip: ({ size }) => size === 1 || size === 'large' }, body);
      test.combinatorial('story', { parameters: argTypes }, () => {});
      test.combinatorial('schema', './form.yaml', () => {});
      for (const { title } of cases('loop', { ...model, skip: ({ size }) => size === 10 })) test(title, () => {});`,
    'kept.json': '{ "format": 1, "owner": { "config": "gone.json", "model": "jobs" }, "fingerprint": "f" }',
    'cache.test.js': `test.combinatorial('cache', './kept.json', () => {});`,
  });
  const { output, tests } = await project.run();

  const idle = [...output.matchAll(/covermin: (\w+): skip matches no valid row/g)].map(([, name]) => name);
  expect(idle, output).toEqual(['label', 'loop']);
  expect(output).toContain("size with 'large', which is a label, but skip is given the value: 100.");
  expect(output).toMatch(/story: Parameter size is a Storybook argType.* size: \['small', 'large'\]\./);
  expect(output).toMatch(/schema: Parameter open is a JSON Schema.* open: \[true, false\]\./);
  expect(output).toContain('kept.json is a cache file');
  const states = tests.filter(({ file }) => file !== 'cache.test.js').map(({ state }) => state);
  expect(states.sort()).toEqual([...Array(11).fill('passed'), 'skipped']);
});

it('each command says what a cache file is, and the commands that it gives work', async () => {
  const parameters = { size: { control: 'select', options: ['small', 'large'] } };
  const project = createProject('vitest', {
    'my app/ci.json': JSON.stringify({ models: { 'the jobs': { parameters } } }),
    'model.json': '{ "parameters": { "size": [1, 2] } }',
    'rows.csv': 'size\n1\n2\n',
  });
  const made = await project.covermin(['generate', '--config', 'my app/ci.json']);
  expect(made.output).toContain('Parameter size is a Storybook argType');
  const [cache] = project.list('my app/__combinatorial__');

  let message = '';
  for (const args of [
    ['generate', cache],
    ['generate', 'model.json', '--include', cache],
    ['generate', 'model.json', '--initial', cache],
    ['verify', cache, '--model', 'model.json'],
    ['verify', 'rows.csv', '--model', cache],
    ['optimize', cache],
    ['report', cache],
  ]) {
    const { exitCode, output } = await project.covermin(args);
    expect(output).toContain(
      'is a cache file, not a model or a suite file. It keeps the rows of the model "the jobs"',
    );
    expect(exitCode).toBe(2);
    message = output;
  }

  const printed: string[] = [];
  for (const [, line] of message.matchAll(/npx covermin (.*)/g)) {
    const args = line.match(/'[^']*'|"[^"]*"|\S+/g)!.map((word) => word.replace(/['"]/g, ''));
    printed.push((await project.covermin(args)).stdout);
  }
  expect(printed).toEqual([expect.stringContaining('<html'), expect.stringMatching(/^size\r?\n/)]);
});
