// The tsup settings that all packages share.

/** @type {import('tsup').Options} */
const shared = { target: 'node20', removeNodeProtocol: false, silent: true };

/** @type {import('tsup').Options} */
export const esModules = { ...shared, format: 'esm' };

/** @type {import('tsup').Options} */
export const commonJs = {
  ...shared,
  format: 'cjs',
  // tsup's own shim takes this from `document` when there is one, which is wrong under jsdom.
  define: { 'import.meta.url': '__fileUrl' },
  banner: { js: `'use strict';\nconst __fileUrl = require('node:url').pathToFileURL(__filename).href;` },
  esbuildOptions(options) {
    // Jest's sandbox refuses `import()` unless Node runs with an experimental flag.
    options.supported = { 'dynamic-import': false };
  },
};
