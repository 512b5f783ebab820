import { CoverminError } from '@covermin/core';
import { loadRunner } from '@covermin/core/internal';
// Not a named import: in a browser Vite puts a stand-in here that throws on the first access.
import nodeModule from 'node:module';

let registerSuite: ReturnType<typeof loadRunner> | undefined;

/** Loads the core on first use. Vite never transforms it, and `vi.mock` never reaches it. */
export function loadCore(): ReturnType<typeof loadRunner> {
  if ('__vitest_browser__' in globalThis) {
    throw new CoverminError(
      'INVALID_CONFIG',
      ".combinatorial cannot run in Vitest's browser mode, as it reads and writes files while tests are collected. " +
        'Run this file in a Node project (jsdom works), or write the rows with ' +
        '`covermin generate <model> --format json --out rows.json` and pass them to test.for.',
    );
  }
  const require = nodeModule.createRequire(import.meta.url);
  return (registerSuite ??= loadRunner(require.resolve('@covermin/core/internal'), require));
}
