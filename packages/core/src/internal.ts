/**
 * What the Vitest plugin and the Jest preset share. It is no public API, and may change in any release.
 *
 * @internal
 * @packageDocumentation
 */
export type { Outcome } from './runner/diagnosis/outcome.js';
export { loadRunner } from './runner/load-runner.js';
export { registerSuite } from './runner/register-suite.js';
export type { HostOptions, RowCase, RowInfo, RunnerHost } from './runner/runner-host.js';
export { nativeRequire } from './support/native-require.js';
export { writeAtomically } from './support/write-atomically.js';
