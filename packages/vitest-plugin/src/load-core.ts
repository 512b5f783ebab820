import { CoverminError } from '@covermin/core';
// Not a named import: in a browser Vite puts a stand-in here that throws on the first access.
import nodeModule from 'node:module';
import { requireWithBytecode, type LoadedCore } from './require-with-bytecode.js';

/** Loads the core on first use, through Node itself: Vite never transforms it and `vi.mock` never reaches it. */
export function loadCore(): LoadedCore {
  if ('__vitest_browser__' in globalThis) {
    throw new CoverminError(
      'INVALID_CONFIG',
      ".combinatorial cannot run in Vitest's browser mode, as it reads and writes files while tests are collected. " +
        'Run this file in a Node project (jsdom works), or write the rows with ' +
        '`covermin generate <model> --format json --out rows.json` and pass them to test.for.',
    );
  }
  return requireWithBytecode(nodeModule.createRequire(import.meta.url));
}
