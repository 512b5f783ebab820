import { Meter } from '../../support/meter.js';
import type { Progress } from '../task.js';
import { Signals } from './signals.js';

/** How often progress is reported, which is also how a caller knows that the engine is alive. */
export const PROGRESS_MILLISECONDS = 100;
/** A time limit counts as missed beyond this share of it, and so many milliseconds. */
const LATE = { share: 0.1, milliseconds: 1000 };
/** A step's speed so far tells its length once it has run so long. */
const TELLING_MILLISECONDS = 2000;

/** Keeps the outside world informed while the engine is busy. */
export class Monitor {
  private progress: Progress = { phase: 'initial', fraction: 0 };
  private nextReport = 0;
  /** Where the step in hand was first seen to move. A phase may have several steps, each of which counts from 0. */
  private step?: { time: number; fraction: number };
  /** The time limit, and the time from which it counts as missed. */
  private limit = { deadline: Infinity, missed: Infinity };
  private overrun?: number;

  /** Interrupt `signals` to get the best suite so far. */
  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    readonly signals: Signals = new Signals(),
  ) {}

  /** Has the progress say so if the first complete suite will be late. */
  watch(deadline: number = Infinity): void {
    const grace = Math.max(LATE.milliseconds, LATE.share * (deadline - Date.now()));
    this.limit = { deadline, missed: deadline + grace };
  }

  /** Notes that no verified suite can be ready in less than this. */
  expect(milliseconds: number): void {
    const end = Date.now() + milliseconds;
    if (end > this.limit.missed) this.overrun = (end - this.limit.deadline) / 1000;
  }

  report(progress: Progress): void {
    const isNewPhase = progress.phase !== this.progress.phase;
    if (isNewPhase || progress.fraction < this.progress.fraction) this.step = undefined;
    this.progress = progress;
    const now = Date.now();
    if (!isNewPhase && now < this.nextReport) return;
    this.nextReport = now + PROGRESS_MILLISECONDS;

    const fraction = Math.min(1, progress.fraction);
    if (progress.phase === 'initial' && fraction > 0) this.foresee(now, fraction);
    const { overrun } = this;
    this.onProgress?.({ ...progress, fraction, ...(overrun !== undefined && { overrun }) });
  }

  private foresee(time: number, fraction: number): void {
    const first = (this.step ??= { time, fraction });
    const [elapsed, gained] = [time - first.time, fraction - first.fraction];
    if (elapsed > TELLING_MILLISECONDS && gained > 0) this.expect((elapsed * (1 - fraction)) / gained);
  }

  /** Reports how far the phase in hand has come. */
  advance(fraction: number): void {
    this.report({ ...this.progress, fraction });
  }

  /** A meter for work that only an interruption or the deadline cuts short. */
  meterUntil(deadline: number): Meter {
    return new Meter(Infinity, () => {
      this.report(this.progress);
      return this.signals.interrupted || Date.now() >= deadline;
    });
  }

  /** A meter for work that must be finished. With `expected`, it moves the progress along. */
  meter(expected?: number): Meter {
    const meter: Meter = new Meter(Infinity, () => {
      this.report(expected ? { ...this.progress, fraction: meter.spent / expected } : this.progress);
      return false;
    });
    return meter;
  }
}
