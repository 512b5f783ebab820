import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
  workerData,
} from 'node:worker_threads';
import { Signals } from '../engine/search/signals.js';
import { CoverminError, type ErrorCode } from '../support/covermin-error.js';
import { messageOf } from '../support/wording.js';

/** For every thread that covermin starts. */
export const THREAD_OPTIONS = {
  // The caller's flags, such as a test runner's loaders, are not for it.
  execArgv: [],
  // A search allocates little, so the usual room for short-lived objects would mostly be wasted.
  resourceLimits: { maxYoungGenerationSizeMb: 16 },
};

/** Messages travel as JSON text, so that what the caller gets belongs to its own realm, even in a test sandbox. */
type Message<Note, Result> =
  { note: Note } | { result: Result } | { error: { code: ErrorCode; message: string } } | { alive: true };

interface WorkerData {
  request: string;
  port: MessagePort;
  /** Counts the messages sent, so that a blocked caller can wait for the next. */
  messageCount: Int32Array;
  signals: SharedArrayBuffer;
}

export interface CallOptions<Note> {
  onNote?: (note: Note) => void;
  /** Stops the worker, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Asks the worker to finish with what it has. */
  finishEarly?: AbortSignal;
}

/**
 * A blocked thread gets no events, so it cannot see a worker crash or fail to start. A living worker sends something
 * several times a second, and so many seconds of silence count as its death.
 */
const MOST_SILENT_SECONDS = 60;

/** Runs one request in a new worker, blocking this thread until it answers. */
export function callSync<Note, Result>(
  file: string,
  request: unknown,
  onNote?: (note: Note) => void,
  mostSilentSeconds: number = MOST_SILENT_SECONDS,
): Result {
  const { worker, port, messageCount } = launch(file, request);
  worker.on('error', () => {}).unref();
  try {
    for (let silentSeconds = 0; silentSeconds < mostSilentSeconds;) {
      const sent = Atomics.load(messageCount, 0);
      const received = receiveMessageOnPort(port);
      if (received) {
        const answer = readMessage<Note, Result>(received.message, onNote);
        if (answer) return answer.result;
        silentSeconds = 0;
      } else if (Atomics.wait(messageCount, 0, sent, 1000) === 'timed-out') {
        silentSeconds++;
      }
    }
    throw workerFailure(`it gave no sign of life for ${mostSilentSeconds} s`);
  } finally {
    port.close();
    void worker.terminate();
  }
}

/** Runs one request in a new worker. */
export async function call<Note, Result>(
  file: string,
  request: unknown,
  { onNote, signal, finishEarly }: CallOptions<Note>,
): Promise<Result> {
  signal?.throwIfAborted();
  const { worker, port, signals } = launch(file, request);
  const interrupt = (): void => signals.interrupt();
  let abort = (): void => {};
  try {
    return await new Promise<Result>((resolve, reject) => {
      const receive = (text: string): void => {
        try {
          const answer = readMessage<Note, Result>(text, onNote);
          if (answer) resolve(answer.result);
        } catch (error) {
          reject(error);
        }
      };
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      finishEarly?.addEventListener('abort', interrupt);
      if (finishEarly?.aborted) interrupt();
      port.on('message', receive);
      worker.on('error', (error) => reject(workerFailure(messageOf(error))));
      worker.on('exit', (code) => {
        for (let last = receiveMessageOnPort(port); last; last = receiveMessageOnPort(port))
          receive(last.message);
        reject(workerFailure(`it stopped with exit code ${code}`));
      });
    });
  } finally {
    signal?.removeEventListener('abort', abort);
    finishEarly?.removeEventListener('abort', interrupt);
    port.close();
    await worker.terminate();
  }
}

/** The worker's side: answers the one request that it was started with. */
export function serve<Request, Note, Result>(
  handle: (request: Request, sendNote: (note: Note) => void, signals: Signals) => Promise<Result>,
): void {
  const { request, port, messageCount, signals } = workerData as WorkerData;
  const send = (message: Message<Note, Result>): void => {
    port.postMessage(JSON.stringify(message));
    Atomics.add(messageCount, 0, 1);
    Atomics.notify(messageCount, 0);
  };
  const fail = (error: unknown): void => {
    const { code, message } = error instanceof CoverminError ? error : workerFailure(messageOf(error));
    send({ error: { code, message } });
  };
  process.on('uncaughtException', fail);
  process.on('exit', (code) => fail(`it stopped with exit code ${code}`));
  setInterval(() => send({ alive: true }), 500).unref();
  handle(JSON.parse(request), (note) => send({ note }), new Signals(signals))
    .then((result) => send({ result }))
    .catch(fail);
}

function launch(
  file: string,
  request: unknown,
): Pick<WorkerData, 'port' | 'messageCount'> & { worker: Worker; signals: Signals } {
  const { port1, port2 } = new MessageChannel();
  const messageCount = new Int32Array(new SharedArrayBuffer(4));
  const signals = new Signals();
  const data: WorkerData = {
    request: JSON.stringify(request),
    port: port2,
    messageCount,
    signals: signals.buffer,
  };
  const worker = new Worker(file, { workerData: data, transferList: [port2], ...THREAD_OPTIONS });
  return { worker, port: port1, messageCount, signals };
}

function readMessage<Note, Result>(
  text: string,
  onNote?: (note: Note) => void,
): { result: Result } | undefined {
  const message: Message<Note, Result> = JSON.parse(text);
  if ('error' in message) throw new CoverminError(message.error.code, message.error.message);
  if ('note' in message) onNote?.(message.note);
  return 'result' in message ? message : undefined;
}

function workerFailure(reason: string): CoverminError {
  return new CoverminError('INTERNAL', `The worker that generates the suite failed: ${reason}`);
}
