import { CoverminError } from '@covermin/core';
// Not a named import: in a browser Vite puts a stand-in here that throws on the first access.
import nodeModule from 'node:module';

/** Loads the core on first use. Vite never transforms it, and `vi.mock` never reaches it. */
export function loadCore(): typeof import('@covermin/core/internal') {
  if ('__vitest_browser__' in globalThis) {
    throw new CoverminError(
      'INVALID_CONFIG',
      ".combinatorial cannot run in Vitest's browser mode, as it reads and writes files while tests are collected. " +
        'Run this file in a Node project (jsdom works), or write the rows with ' +
        '`covermin generate <model> --format json --out rows.json` and pass them to test.for.',
    );
  }
  return nodeModule.createRequire(import.meta.url)('@covermin/core/internal');
}
