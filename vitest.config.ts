import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    globalSetup: 'test/support/global-setup.ts',
    // A guard against hangs only: no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
