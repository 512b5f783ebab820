/**
 * What the Vitest plugin and the Jest preset share. It is no public API, and may change in any release.
 * They load it only for a file that has a suite. The few files of `runner` that they need sooner, their builds take in.
 *
 * @internal
 * @packageDocumentation
 */
export { registerSuite } from './runner/register-suite.js';
export type {
  Conclude,
  HostOptions,
  OutcomesOf,
  RowCase,
  RowInfo,
  RunnerHost,
  SetupRows,
  UntypedRowInfo,
} from './runner/runner-host.js';
export type { SetupLimit } from './runner/shared-setup.js';
export { contextParameter, takesDone } from './runner/context-parameter.js';
export { loopCases } from './runner/loop/loop-cases.js';
export { modulesBehind, testsOfModels } from './runner/files-behind.js';
export type { FileGuard } from './support/node/file-guard.js';
export { answerPage } from './runner/remote/answer-page.js';
export type { PageSite, WatchedReply } from './runner/remote/protocol.js';
