/**
 * What the Vitest plugin runs in a browser, in place of `internal.ts`. The plugin's build takes it in.
 *
 * @internal
 * @packageDocumentation
 */
export { contextParameter, takesDone } from './runner/context-parameter.js';
export { registerRemoteSuite } from './runner/remote/register-remote-suite.js';
export type { Wire } from './runner/remote/protocol.js';
