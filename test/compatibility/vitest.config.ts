import { defineConfig } from 'vitest/config';
import { SETTINGS } from '../../vitest.config.js';

// These checks download other runners and other Nodes, so `npm test` leaves them out.
export default defineConfig({
  test: {
    ...SETTINGS,
    include: ['test/compatibility/*.check.ts'],
    reporters: ['verbose'],
    maxConcurrency: 2,
    testTimeout: 600_000,
  },
});
