import { power } from '../../support/exact-math.js';

const INTERRUPTED = 0;
const BOUND_REACHED_AT = 1;
const FEWEST_ROWS = 2;
const NEVER = power(2, 31) - 1;
/** Work is stored in steps of this size, to fit 32 bits. */
const WORK_STEP = 1e6;

/** The little that threads tell each other while they are busy. */
export class Signals {
  private readonly cells: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(12)) {
    this.cells = new Int32Array(buffer);
  }

  /** Has the user asked for the best suite so far? */
  get interrupted(): boolean {
    return Atomics.load(this.cells, INTERRUPTED) === 1;
  }

  interrupt(): void {
    Atomics.store(this.cells, INTERRUPTED, 1);
  }

  beginRound(rowCount: number): void {
    Atomics.store(this.cells, BOUND_REACHED_AT, NEVER);
    Atomics.store(this.cells, FEWEST_ROWS, rowCount);
  }

  reachBound(work: number): void {
    this.lower(BOUND_REACHED_AT, Math.ceil(work / WORK_STEP));
  }

  /**
   * Has another lane reached the bound with less work than this? The lane that needs least wins the round, so it is
   * never the one to be stopped, however the threads are timed.
   */
  isOvertaken(work: number): boolean {
    return work > Atomics.load(this.cells, BOUND_REACHED_AT) * WORK_STEP;
  }

  /** For progress only. */
  get fewestRows(): number {
    return Atomics.load(this.cells, FEWEST_ROWS);
  }

  offerRows(rowCount: number): void {
    this.lower(FEWEST_ROWS, rowCount);
  }

  private lower(cell: number, value: number): void {
    for (let seen = Atomics.load(this.cells, cell); value < seen; seen = Atomics.load(this.cells, cell)) {
      Atomics.compareExchange(this.cells, cell, seen, value);
    }
  }
}
