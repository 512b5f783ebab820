import { EXIT, note } from './messages.js';

/** npm passes a terminal's Ctrl-C on to a child that has had it already, so one press can arrive twice. */
const ECHO_MILLISECONDS = 500;

/** Runs `work` with a signal that Ctrl-C raises. A second Ctrl-C ends the process. */
export async function interruptibly<Result>(
  notice: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let firstAt = 0;
  const onInterrupt = (): void => {
    if (!controller.signal.aborted) {
      firstAt = performance.now();
      note(`${process.stderr.isTTY ? '\n' : ''}${notice} Press Ctrl-C again to quit at once.`);
      controller.abort();
    } else if (performance.now() - firstAt > ECHO_MILLISECONDS) {
      process.exit(EXIT.interrupted);
    }
  };
  process.on('SIGINT', onInterrupt);
  try {
    return await work(controller.signal);
  } finally {
    // After an interruption the listener stays, or its echo could end the process before the result is written.
    if (!controller.signal.aborted) process.off('SIGINT', onInterrupt);
  }
}
