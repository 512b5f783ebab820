import { addError, tasksIn } from '@covermin/core/runner/internals/vitest';
import type { RunnerTask, RunnerTestSuite } from 'vitest';

declare module 'vitest' {
  interface TaskMeta {
    /** What a suite's outcomes show, on its way from the suite to the plugin's reporter. */
    coverminFindings?: string;
  }
}

/** The failed tests of a suite. If there are none, the blocks within it whose hooks failed. */
export function failuresIn(suite: RunnerTestSuite): RunnerTask[] {
  const failures = tasksIn(suite).filter(({ result }) => result?.state === 'fail' && result.errors?.length);
  const tests = failures.filter(({ type }) => type === 'test');
  return tests.length > 0 ? tests : failures;
}

/** Gives a failure a further error, which every reporter shows. Its own errors stay as they are, and so do the counts. */
export function addFindings(failure: RunnerTask, findings: string): void {
  const { stack, stacks } = failure.result!.errors![0];
  const [heading, ...details] = findings.split('\n');
  addError(failure, {
    name: 'covermin',
    message: heading.replace(/^covermin: /, ''),
    // Vitest prints a frame below the message, in place of the stack and the source. It lists messages a second time.
    frame: details.join('\n') || ' ',
    // GitHub's reporter drops an error that has no place, so this one borrows the failure's.
    stack: [findings, ...(String(stack).match(/^\s+at .*/gm) ?? [])].join('\n'),
    stacks,
  });
}
