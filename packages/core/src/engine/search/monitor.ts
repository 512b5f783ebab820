import { Meter } from '../../support/meter.js';
import type { Progress } from '../task.js';
import { Signals } from './signals.js';

export interface Hooks {
  /** Called about ten times a second for as long as the engine is alive. */
  onProgress?: (progress: Progress) => void;
  /** Interrupt these to get the best suite so far. */
  signals?: Signals;
}

const PULSE_MILLISECONDS = 100;

/** Keeps the outside world informed while the engine is busy. */
export class Monitor {
  readonly signals: Signals;
  progress: Progress = { phase: 'initial', fraction: 0 };
  private nextPulse = 0;

  constructor(private readonly hooks: Hooks) {
    this.signals = hooks.signals ?? new Signals();
  }

  report(progress: Progress): void {
    const isNews = progress.phase !== this.progress.phase;
    this.progress = progress;
    if (!isNews && Date.now() < this.nextPulse) return;
    this.nextPulse = Date.now() + PULSE_MILLISECONDS;
    this.hooks.onProgress?.({ ...progress, fraction: Math.min(1, progress.fraction) });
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
