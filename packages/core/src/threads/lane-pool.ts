import type { Tinypool } from 'tinypool';
import { Carrier, type Order, type Report } from '../engine/search/lane.js';
import { builtFile } from '../support/built-file.js';
import { CoverminError } from '../support/covermin-error.js';
import { messageOf } from '../support/wording.js';
import { THREAD_OPTIONS } from './thread-options.js';

const PULSE_MILLISECONDS = 100;

/**
 * The threads that carry lanes: this one, and others from Tinypool. A lane stays on its thread, and its table with it,
 * so each of the others is a pool of one.
 */
export class LanePool {
  private readonly here = new Carrier();
  private readonly others: Tinypool[] = [];
  /** Rejects when a thread dies. Tinypool would wait for ever for one that exits without an error. */
  private readonly death: Promise<never>;
  private onDeath!: (reason: unknown) => void;

  constructor(private readonly file?: string) {
    this.death = new Promise((_, reject) => (this.onDeath = reject));
    this.death.catch(() => {});
  }

  get threadCount(): number {
    return this.others.length + 1;
  }

  /** Starts threads until there are so many. They get ready while this one goes on. */
  async grow(threadCount: number): Promise<void> {
    while (this.threadCount < threadCount) {
      const { Tinypool } = await import('tinypool');
      const filename = this.file ?? builtFile('lane-worker');
      const pool = new Tinypool({ filename, minThreads: 1, maxThreads: 1, ...THREAD_OPTIONS });
      pool.on('error', this.onDeath);
      pool.threads[0].once('exit', (code: number) => this.onDeath(`it stopped with exit code ${code}`));
      this.others.push(pool);
    }
  }

  /** Carries out one round. `onPulse` is called all along, with the share of this thread's work that is done. */
  async run(orders: Order[], onPulse: (fraction: number) => void): Promise<Report[]> {
    const ordersFor = (thread: number): Order[] =>
      orders.filter(({ lane }) => lane % this.threadCount === thread);
    const jobs = this.others
      .map((pool, i) => ({ pool, own: ordersFor(i + 1) }))
      .filter(({ own }) => own.length > 0);
    const timer = setInterval(() => onPulse(1), PULSE_MILLISECONDS);
    try {
      // Only a thread that is ready gets its orders at once; any other would wait until this one is idle again.
      await this.guard(jobs.filter(({ own }) => own[0].setup).map(({ pool }) => pool.run([])));
      const elsewhere = this.guard<Report[]>(jobs.map(({ pool, own }) => pool.run(own)));
      elsewhere.catch(() => {});
      const reports = this.here.run(ordersFor(0), onPulse);
      return reports.concat(...(await elsewhere)).sort((a, b) => a.lane - b.lane);
    } finally {
      clearInterval(timer);
    }
  }

  async close(): Promise<void> {
    await Promise.race([Promise.all(this.others.map((pool) => pool.destroy())), this.death]).catch(() => {});
  }

  private async guard<Result>(tasks: Promise<Result>[]): Promise<Result[]> {
    try {
      return await Promise.race([Promise.all(tasks), this.death]);
    } catch (error) {
      throw new CoverminError('INTERNAL', `A search worker failed: ${messageOf(error)}`, { cause: error });
    }
  }
}
