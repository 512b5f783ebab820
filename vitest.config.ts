import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** The benchmark and the compatibility checks use these too. */
export const SETTINGS = {
  globalSetup: 'test/support/global-setup.ts',
  // Vitest would leave one core idle, which on two cores means one test file at a time.
  maxWorkers: '100%',
  // Vitest empties style sheets unless told otherwise, and the report imports its own as text.
  css: { include: [/\.css\?raw$/] },
  // A guard against hangs only: no test measures speed.
  testTimeout: 120_000,
  hookTimeout: 300_000,
};

const NATIVE_ENGINE = {
  execArgv: ['--import', new URL('test/support/typescript-hooks.js', import.meta.url).href],
  server: { deps: { external: [/packages\/core\/src\/(engine\/|support\/[^/]+$)/] } },
};

/** What a test file of the core needs. The first that fits decides. */
function projectOf(file: string): string {
  const text = readFileSync(new URL(file, import.meta.url), 'utf8');
  // Only a module that Vite loads can be mocked.
  if (/vi\.mock\('[./]*src\/engine/.test(text)) return 'whole';
  if (file.endsWith('.slow.test.ts')) return 'slow';
  // A mock would stay in place for the next file in the same process.
  return /vi\.mock\(|fake-runner/.test(text) ? 'unit-with-mocks' : 'unit';
}

const ofCore = readdirSync(new URL('packages/core/test', import.meta.url), {
  recursive: true,
  encoding: 'utf8',
})
  .filter((file) => file.endsWith('.test.ts') && !file.includes('fixtures'))
  .map((file) => `packages/core/test/${file.replaceAll('\\', '/')}`);

const project = (name: string, settings: object, others: string[] = []) => ({
  test: {
    ...SETTINGS,
    globalSetup: [],
    // Reading these adds a tenth of a second to every start of Node, and only an install needs them.
    env: { NODE_EXTRA_CA_CERTS: '', CERTS_FOR_INSTALLS: process.env.NODE_EXTRA_CA_CERTS ?? '' },
    name,
    include: [...ofCore.filter((file) => projectOf(file) === name), ...others],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    ...settings,
  },
});

export default defineConfig({
  test: {
    ...SETTINGS,
    projects: [
      project('unit', { ...NATIVE_ENGINE, isolate: false }),
      project('unit-with-mocks', NATIVE_ENGINE),
      project('slow', NATIVE_ENGINE),
      project('whole', {}, ['test/**/*.test.ts']),
    ],
  },
});
