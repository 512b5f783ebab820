/**
 * What the Vitest plugin and the Jest preset share. It is no public API, and may change in any release.
 *
 * @internal
 * @packageDocumentation
 */

// First, because the build sends every import after it through this function.
export { lazyImport } from './support/native-require.js';

export type { Outcome } from './diagnosis/outcome.js';
export { registerSuite } from './runner/register-suite.js';
export type { HostOptions, RowCase, RowInfo, RunnerHost } from './runner/runner-host.js';
export { writeAtomically } from './support/write-atomically.js';
