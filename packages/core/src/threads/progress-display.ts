import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Progress } from '../engine/task.js';
import { plural } from '../support/wording.js';

const PHASE_NAMES = { initial: 'first array', optimize: 'shrinking', verify: 'verifying' };
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** In milliseconds. A terminal has one line redrawn; a log gets a new line now and then. */
const QUIET_START = 1_000;
const REDRAW_INTERVAL = 100;
const LOG_INTERVAL = 10_000;

/** What the display needs of the world. */
export interface Screen {
  isTerminal: boolean;
  columns: number;
  now(): number;
  write(text: string): void;
}

/** Shows the progress of work that lasts longer than a second. */
export class ProgressDisplay {
  private nextDraw: number;
  private phase?: { name: Progress['phase']; since: number; fraction: number };
  private drawn = false;

  constructor(
    private readonly label: string,
    private readonly screen: Screen = standardError(),
  ) {
    this.nextDraw = screen.now() + QUIET_START;
  }

  readonly update = ({ phase, fraction, rows }: Progress): void => {
    const { screen } = this;
    const now = screen.now();
    if (this.phase?.name !== phase) this.phase = { name: phase, since: now, fraction };
    if (now < this.nextDraw) return;
    this.nextDraw = now + (screen.isTerminal ? REDRAW_INTERVAL : LOG_INTERVAL);

    const share = Math.min(1, Math.max(0, fraction));
    const gained = share - this.phase.fraction;
    const status = [
      `${PHASE_NAMES[phase]} ${bar(share)} ${Math.floor(share * 100)}%`,
      rows !== undefined && plural(rows, 'row'),
      gained > 0 && share < 1 && `about ${duration(((now - this.phase.since) * (1 - share)) / gained)} left`,
    ];
    const line = `${this.label.replace(/\p{Control}/gu, ' ')}: ${status.filter(Boolean).join(', ')}`;
    // A line that wraps cannot be redrawn. Its end matters most.
    screen.write(screen.isTerminal ? CLEAR_LINE + line.slice(1 - screen.columns) : `${line}\n`);
    this.drawn = true;
  };

  /** Takes the bar off the terminal, until the next update. */
  close(): void {
    if (this.drawn && this.screen.isTerminal) this.screen.write(CLEAR_LINE);
    this.drawn = false;
  }
}

function bar(share: number): string {
  return `[${'#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}]`;
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

function standardError(): Screen {
  const isTerminal = isatty(2) && process.env.TERM !== 'dumb';
  return {
    isTerminal,
    columns: (isTerminal && process.stderr.columns) || 80,
    now: () => process.uptime() * 1000,
    write(text) {
      try {
        // `process.stderr` would stay silent while a synchronous caller waits for the worker.
        writeSync(2, text);
      } catch {
        // A full or closed pipe must not end the work.
      }
    },
  };
}
