import { CoverminError } from '../../support/covermin-error.js';
import { checkCall, defineCases, labelOf, withLabel } from '../define-suite.js';
import type { RunnerHost } from '../runner-host.js';
import type { Wire } from './protocol.js';
import { remoteSuiteCases } from './remote-suite-cases.js';

/**
 * `registerSuite` for a test in a browser. The suite is made at once, so that it keeps its place and its modifiers, and
 * is filled when the runner collects it. What is wrong rejects then, which fails the file.
 */
export function registerRemoteSuite(
  wire: Wire,
  host: RunnerHost,
  name: unknown,
  model: unknown,
  body: unknown,
): void {
  checkCall(host, name, body);
  // By the time of an error, the user's own line is no longer on the stack.
  const frames = callerFrames();
  host.defineSuite(name, async () => {
    try {
      defineCases(host, await remoteSuiteCases(wire, host, name, model));
    } catch (error) {
      if (!(error instanceof CoverminError)) throw error;
      const named = withLabel(labelOf(host, name), error);
      throw Object.assign(named, { stack: [String(named), ...frames].join('\n') });
    }
  });
}

/** The stack from the user's call down, without the frames in this bundle. Only Chromium starts it with a heading. */
function callerFrames(): string[] {
  const { pathname } = new URL(import.meta.url);
  return (new Error().stack ?? '').split('\n').filter((line) => line !== 'Error' && !line.includes(pathname));
}
