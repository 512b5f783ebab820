import { CoverminError } from './covermin-error.js';

const SEARCHES = "searches in Node's worker threads";

/** The library's functions that cannot run in a browser, and why. */
const REASONS = {
  cases: 'reads and writes files',
  generate: SEARCHES,
  generateSync: SEARCHES,
  loadModel: 'reads files',
  optimize: SEARCHES,
};

export function refuseInBrowser(name: keyof typeof REASONS): never {
  throw new CoverminError(
    'INVALID_CONFIG',
    `${name}() cannot run in a browser, as it ${REASONS[name]}. Call it in Node, and send the result to the page. ` +
      "In Vitest's browser mode, use describe.combinatorial or test.combinatorial, which also take a model file.",
  );
}

/** A browser is given the build for Node if Vite's `resolve.conditions` lack `module`, as `['browser']` does. */
export function checkInNode(name: keyof typeof REASONS): void {
  if ('__vitest_browser__' in globalThis || !globalThis.process?.versions?.node) refuseInBrowser(name);
}
