import type { Worker } from 'node:worker_threads';
import type { FileGuard, PageSite, WatchedReply } from '@covermin/core/internal';
import type { Switches } from './page-rights.js';

/** What the thread is sent. It sleeps on `verdict` while Vitest's own thread asks Vite about a path. */
export interface Order extends Switches {
  site: PageSite;
  question: unknown;
  verdict: Int32Array;
}

export const VERDICT = { awaited: 0, allowed: 1, denied: 2 };

interface Waiting {
  guard: FileGuard;
  resolve(reply: WatchedReply): void;
  reject(error: Error): void;
}

/**
 * The thread that answers the pages. A search blocks its thread, and Vitest's own has to go on serving files and clicks
 * to the tests that are running. As questions take turns, two browsers never search for the same suite.
 */
export class AnswerThread {
  private worker?: Worker;
  private readonly waiting: Waiting[] = [];
  private readonly verdict = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly start: () => Worker) {}

  ask(site: PageSite, question: unknown, guard: FileGuard): Promise<WatchedReply> {
    const { allowWrite, allowExec } = guard;
    const order: Order = { site, question, allowWrite, allowExec, verdict: this.verdict };
    return new Promise((resolve, reject) => {
      (this.worker ??= this.launch()).postMessage(order);
      this.waiting.push({ guard, resolve, reject });
    });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private launch(): Worker {
    const worker = this.start();
    let failure: Error | undefined;
    worker.on('message', (message: WatchedReply | string) => {
      if (typeof message !== 'string') return this.waiting.shift()!.resolve(message);
      Atomics.store(
        this.verdict,
        0,
        this.waiting[0].guard.isAllowed(message) ? VERDICT.allowed : VERDICT.denied,
      );
      Atomics.notify(this.verdict, 0);
    });
    worker.on('error', (error) => (failure = error));
    worker.on('exit', (code) => {
      this.worker = undefined;
      const why = failure?.message ?? `it stopped with exit code ${code}`;
      for (const { reject } of this.waiting.splice(0)) reject(new Error(`covermin's thread failed: ${why}`));
    });
    worker.unref();
    return worker;
  }
}
