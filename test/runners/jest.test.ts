import { expect, it } from 'vitest';
import { createProject } from '../support/project.js';

const suite = (name) => `
  test.combinatorial('${name}', { parameters: { a: [1, 2], b: [1, 2], c: [1, 2] }, setup() {} }, () => {});
  test.combinatorial('${name}, from a file', './sizes.yaml', ({ size }) => {
    require('@jest/globals').expect(size).toStrictEqual({ cm: [size.cm[0]] });
  });`;

it("works beside the user's set-up files, mocks and fake timers, and leaves no handle open", async () => {
  const project = createProject('jest', {
    'jest.config.cjs': `module.exports = {
      preset: '@covermin/jest-preset',
      setupFilesAfterEnv: ['./mine.js'],
      injectGlobals: false,
      resetModules: true,
      fakeTimers: { enableGlobally: true },
    };`,
    'mine.js': `Object.assign(globalThis, { test: require('@jest/globals').test });`,
    'sizes.yaml': 'parameters: { size: [{ cm: [1] }, { cm: [2] }, { cm: [3] }] }',
    'plain.test.js': suite('plain'),
    'mocks.test.js': `
      const { jest } = require('@jest/globals');
      for (const name of ['fs', 'node:fs', 'path', 'crypto', 'os', 'worker_threads']) jest.doMock(name);
      ${suite('mocked')}`,
    'automock.test.js': `require('@jest/globals').jest.enableAutomock(); ${suite('automock')}`,
  });

  for (const cache of ['auto', 'frozen']) {
    const { exitCode, output, tests } = await project.run({
      args: ['--detectOpenHandles'],
      env: { COVERMIN_CACHE: cache },
    });
    expect(exitCode, output).toBe(0);
    expect(tests).toHaveLength(3 * (4 + 3));
    expect(output).not.toMatch(/open handle|did not exit/);
  }
});
