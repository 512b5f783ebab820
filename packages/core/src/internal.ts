/**
 * What the Vitest plugin and the Jest preset share. It is no public API, and may change in any release.
 *
 * @internal
 * @packageDocumentation
 */
export type { Conclude } from './runner/conclusion.js';
export type { Outcome } from './runner/diagnosis/outcome.js';
export { registerSuite } from './runner/register-suite.js';
export type {
  HostOptions,
  RowCase,
  RowInfo,
  RunnerHost,
  SetupRows,
  UntypedRowInfo,
} from './runner/runner-host.js';
export type { SetupLimit } from './runner/shared-setup.js';
export { contextParameter, takesDone } from './runner/context-parameter.js';
export { loopCases } from './runner/loop/loop-cases.js';
export { filesBehind, modulesBehind } from './runner/files-behind.js';
export type { SnapshotState } from './runner/one-off-snapshots.js';
export { answerPage } from './runner/remote/answer-page.js';
export type { PageSite, WatchedReply } from './runner/remote/protocol.js';
