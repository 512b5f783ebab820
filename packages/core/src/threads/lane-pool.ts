import type { Tinypool } from 'tinypool';
import { type LaneOrder, type LaneReport, type LaneThreads, LocalLanes } from '../engine/search/lane.js';
import { PROGRESS_MILLISECONDS } from '../engine/search/monitor.js';
import { runWalk, type WalkName, type WalkOrder, type WalkResult } from '../engine/search/walks.js';
import { CoverminError } from '../support/covermin-error.js';
import { builtFile } from '../support/node/built-file.js';
import { messageOf } from '../support/wording.js';
import { THREAD_OPTIONS } from './bridge.js';

export type ThreadTask = { lanes: LaneOrder[] } | { walk: WalkOrder };

/**
 * The threads that run lanes and walks: this one, and others from Tinypool. A lane has to stay on its thread, so each of the
 * others is a pool of one.
 */
export class LanePool implements LaneThreads {
  private readonly here = new LocalLanes();
  private readonly others: Tinypool[] = [];
  /** Rejects when a thread dies. Tinypool would wait for ever for one that exits without an error. */
  private readonly failure: Promise<never>;
  private onFailure!: (reason: unknown) => void;

  constructor(private readonly file?: string) {
    this.failure = new Promise((_, reject) => (this.onFailure = reject));
    this.failure.catch(() => {});
  }

  get threadCount(): number {
    return this.others.length + 1;
  }

  /** The new threads get ready while this one goes on. */
  async grow(threadCount: number): Promise<void> {
    while (this.threadCount < threadCount) {
      const { Tinypool } = await import('tinypool');
      const filename = this.file ?? builtFile('lane-worker');
      const pool = new Tinypool({ filename, minThreads: 1, maxThreads: 1, ...THREAD_OPTIONS });
      pool.on('error', this.onFailure);
      pool.threads[0].once('exit', (code: number) => this.onFailure(`it stopped with exit code ${code}`));
      this.others.push(pool);
    }
  }

  async run(orders: LaneOrder[], onProgress: (fraction: number) => void): Promise<LaneReport[]> {
    const ordersFor = (thread: number): LaneOrder[] =>
      orders.filter(({ lane }) => lane % this.threadCount === thread);
    const jobs = this.others
      .map((pool, i) => ({ pool, own: ordersFor(i + 1) }))
      .filter(({ own }) => own.length > 0);
    const elsewhere = jobs.map(({ pool, own }) => ({
      pool,
      task: { lanes: own },
      isNew: own[0].setup !== undefined,
    }));
    const reports = await this.together(
      () => this.here.run(ordersFor(0), onProgress),
      elsewhere,
      () => onProgress(1),
    );
    return reports.flat().sort((a, b) => a.lane - b.lane);
  }

  walk<Name extends WalkName>(
    [first, ...rest]: WalkOrder<Name>[],
    onProgress: (work: number) => void,
  ): Promise<WalkResult<Name>[]> {
    let done = 0;
    const elsewhere = rest.map((walk, index) => ({ pool: this.others[index], task: { walk }, isNew: true }));
    return this.together(
      () => runWalk(first, (work) => onProgress((done = work))),
      elsewhere,
      () => onProgress(done),
    );
  }

  async close(): Promise<void> {
    await Promise.race([Promise.all(this.others.map((pool) => pool.destroy())), this.failure]).catch(
      () => {},
    );
  }

  /** Works here while other threads do their tasks, and calls `pulse` now and then while it waits for them. */
  private async together<Result>(
    here: () => Result,
    elsewhere: { pool: Tinypool; task: ThreadTask; isNew: boolean }[],
    pulse: () => void,
  ): Promise<Result[]> {
    const timer = setInterval(pulse, PROGRESS_MILLISECONDS);
    try {
      // Only a thread that is ready gets its task at once; any other would wait until this one is idle again.
      await this.guard(elsewhere.filter(({ isNew }) => isNew).map(({ pool }) => pool.run({ lanes: [] })));
      const results = this.guard<Result>(elsewhere.map(({ pool, task }) => pool.run(task)));
      results.catch(() => {});
      return [here(), ...(await results)];
    } finally {
      clearInterval(timer);
    }
  }

  private async guard<Result>(tasks: Promise<Result>[]): Promise<Result[]> {
    try {
      return await Promise.race([Promise.all(tasks), this.failure]);
    } catch (error) {
      throw new CoverminError('INTERNAL', `A search worker failed: ${messageOf(error)}`, { cause: error });
    }
  }
}
