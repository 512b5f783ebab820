import type { Worker } from 'node:worker_threads';
import type { PageSite, WatchedReply } from '@covermin/core/internal';

interface Waiting {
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

  constructor(private readonly start: () => Worker) {}

  ask(site: PageSite, question: unknown): Promise<WatchedReply> {
    return new Promise((resolve, reject) => {
      (this.worker ??= this.launch()).postMessage({ site, question });
      this.waiting.push({ resolve, reject });
    });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private launch(): Worker {
    const worker = this.start();
    let failure: Error | undefined;
    worker.on('message', (reply: WatchedReply) => this.waiting.shift()!.resolve(reply));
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
