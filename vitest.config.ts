import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    globalSetup: 'test/support/global-setup.ts',
    // Vitest empties style sheets unless told otherwise, and the report imports its own as text.
    css: { include: [/\.css\?raw$/] },
    // Vitest would leave one core idle, which on two cores means one test file at a time.
    maxWorkers: '100%',
    // A guard against hangs only: no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
