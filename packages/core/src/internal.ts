/**
 * What the Vitest plugin and the Jest preset share. It is no public API, and may change in any release.
 *
 * @internal
 * @packageDocumentation
 */
export type { Outcome } from './runner/diagnosis/outcome.js';
export { registerSuite } from './runner/register-suite.js';
export type { HostOptions, RowCase, RowInfo, RunnerHost } from './runner/runner-host.js';
