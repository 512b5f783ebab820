import { defineConfig } from 'vitest/config';
import { SETTINGS } from '../../vitest.config.js';

// Vitest is only the harness here: it lets the benchmark build its projects as the end-to-end tests do.
export default defineConfig({
  test: { ...SETTINGS, include: ['bench/runner-overhead/measure.ts'], disableConsoleIntercept: true },
});
