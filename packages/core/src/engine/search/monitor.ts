import { Meter } from '../../support/meter.js';
import type { Progress } from '../task.js';
import { Signals } from './signals.js';

/** How often progress is reported, which is also how a caller knows that the engine is alive. */
export const PROGRESS_MILLISECONDS = 100;

/** Keeps the outside world informed while the engine is busy. */
export class Monitor {
  private progress: Progress = { phase: 'initial', fraction: 0 };
  private nextReport = 0;

  /** Interrupt `signals` to get the best suite so far. */
  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    readonly signals: Signals = new Signals(),
  ) {}

  report(progress: Progress): void {
    const isNewPhase = progress.phase !== this.progress.phase;
    this.progress = progress;
    if (!isNewPhase && Date.now() < this.nextReport) return;
    this.nextReport = Date.now() + PROGRESS_MILLISECONDS;
    this.onProgress?.({ ...progress, fraction: Math.min(1, progress.fraction) });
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
