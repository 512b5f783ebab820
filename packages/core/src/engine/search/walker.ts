import { sum } from '../../support/exact-math.js';
import { joinSamples, type MissingSample, type SampleRequest } from '../coverage/sample-missing.js';
import { type BlockTally, checkCanBeWalked, countCovered } from '../coverage/verifier.js';
import { tallyingWork, walkingWork } from '../coverage/walk-work.js';
import { type Grid, toGrid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import type { IndexRow, Problem } from '../problem/problem.js';
import { edgeCount } from '../problem/rule.js';
import { WORK } from '../work-costs.js';
import { type LaneThreads, LEAST_WORK_FOR_THREADS } from './lane.js';
import type { Monitor } from './monitor.js';
import type { Trial } from './time-walk.js';
import type { WalkName, WalkOrder, WalkResult } from './walks.js';

/** Shares long walks over all column sets among the workers. What it gives does not depend on how many there are. */
export class Walker {
  constructor(
    private readonly threads: LaneThreads,
    private readonly workers: number,
    private readonly monitor: Monitor,
  ) {}

  /** Would more than one thread take part in checking so many rows? */
  wouldShare(problem: Problem, rowCount: number): boolean {
    if (problem.strength === 'all') return false;
    return (
      this.threadsFor(tallyingWork(problem, rowCount) - WORK.solver.sendEdge * edgeCount(problem.rules)) > 1
    );
  }

  /** How many threads take part in a walk of so much work. */
  private threadsFor(work: number): number {
    return Math.max(1, Math.min(this.workers, Math.floor(work / LEAST_WORK_FOR_THREADS)));
  }

  /** As `countCovered`. */
  async covered(problem: Problem, rows: IndexRow[]): Promise<number> {
    const work = tallyingWork(problem, rows.length);
    if (!this.wouldShare(problem, rows.length)) return countCovered(problem, rows, this.monitor.meter(work));
    return sum(await this.walk('covered', { problem, grid: toGrid(rows, problem.sizes.length) }, work));
  }

  /** As `tallyBlocks`. */
  async tally(problem: Problem, rows: IndexRow[]): Promise<BlockTally> {
    const work = tallyingWork(problem, rows.length);
    checkCanBeWalked(problem, rows.length);
    const shares = await this.walk('tally', { problem, grid: toGrid(rows, problem.sizes.length) }, work);
    return {
      covered: sum(shares.map(({ covered }) => covered)),
      uncovered: sum(shares.map(({ uncovered }) => uncovered)),
    };
  }

  /** As `sampleMissing`. */
  async missing(request: SampleRequest): Promise<MissingSample> {
    const work = walkingWork({ ...request.part, blocks: [request.block] }, request.grid.rowCount);
    return joinSamples(await this.walk('missing', request, work), request);
  }

  /** As `countLosses`. It gives nothing if it is interrupted, or not done by the deadline. */
  async losses(part: Part, grid: Grid, deadline: number): Promise<Int32Array | undefined> {
    const work = walkingWork(part, grid.rowCount, WORK.coverage.findSole);
    const stop = { signals: this.monitor.signals.buffer, deadline };
    const shares = await this.walk('losses', { part, grid }, work, stop);
    return shares.reduce((total, share) => share && total?.map((loss, cell) => loss + share[cell]));
  }

  /** As `timeWalk`, for each of the threads that a walk of so much work would have. */
  paces(trial: Trial, work: number): Promise<number[]> {
    return this.walk('pace', trial, work);
  }

  private async walk<Name extends WalkName>(
    name: Name,
    input: WalkOrder<Name>['input'],
    work: number,
    stop?: WalkOrder['stop'],
  ): Promise<WalkResult<Name>[]> {
    await this.threads.grow(this.threadsFor(work));
    const count = Math.min(this.threadsFor(work), this.threads.threadCount);
    const orders = Array.from({ length: count }, (_, index) => ({
      name,
      input,
      share: { index, count },
      stop,
    }));
    return this.threads.walk(orders, (done) => this.monitor.advance((done * count) / work));
  }
}
