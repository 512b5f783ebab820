import { CoverminError } from '@covermin/core';
import { isInBrowser } from '@covermin/core/runner/internals/vitest';
// Not a named import: in a browser Vite puts a stand-in here that throws on the first access.
import nodeModule from 'node:module';
import type { Platform } from './platform.js';

/** Loads the core on first use. Vite never transforms it, and `vi.mock` never reaches it. */
export function loadCore(): typeof import('@covermin/core/internal') {
  // With the plugin, a browser has had a platform of its own attached before any test file.
  if (isInBrowser()) {
    throw new CoverminError(
      'INVALID_CONFIG',
      "In Vitest's browser mode .combinatorial needs the plugin, which finds the rows in Node. " +
        "Import { combinatorial } from 'covermin/vitest', and add plugins: [combinatorial()] to this project's config.",
    );
  }
  return nodeModule.createRequire(import.meta.url)('@covermin/core/internal');
}

export const IN_NODE: Platform = { loadCore, print: (message) => void process.stderr.write(`${message}\n`) };

const warned = new Set<string>();

/** For a step in Vitest's own process that the run can do without. Each loss is said once. */
export function warnOfLostHook(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof CoverminError)) throw error;
    if (!warned.has(error.message)) IN_NODE.print(error.message);
    warned.add(error.message);
  }
}
