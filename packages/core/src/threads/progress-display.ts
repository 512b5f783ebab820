import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Progress } from '../engine/task.js';
import { duration, plural } from '../support/wording.js';

const PHASE_NAMES = { initial: 'drafting rows', optimize: 'shrinking', verify: 'verifying' };
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** In milliseconds. A terminal has one line redrawn; a log gets a new line now and then. */
const QUIET_START = 1_000;
const QUIET_START_IN_LOG = 3_000;
const REDRAW_INTERVAL = 100;
const LOG_INTERVAL = 10_000;
/** The time left is estimated once a step has done this share. Its first moments say little about its speed. */
const TELLING_SHARE = 0.01;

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
  private lastFraction = 0;
  private hasWarned = false;
  private readonly label: string;

  constructor(
    label: string,
    private readonly screen: Screen = standardError(),
  ) {
    this.label = label.replace(/\p{Control}/gu, ' ');
    this.nextDraw = screen.now() + (screen.isTerminal ? QUIET_START : QUIET_START_IN_LOG);
  }

  readonly update = ({ phase, fraction, rows, overrun }: Progress): void => {
    const { screen } = this;
    if (overrun !== undefined) this.warnOfOverrun(overrun);
    const now = screen.now();
    // A phase may have several steps, each of which counts from 0.
    const isNewStep = fraction < this.lastFraction / 2;
    this.lastFraction = fraction;
    if (this.phase?.name !== phase || isNewStep) this.phase = { name: phase, since: now, fraction };
    if (now < this.nextDraw) return;
    this.nextDraw = now + (screen.isTerminal ? REDRAW_INTERVAL : LOG_INTERVAL);

    const share = Math.min(1, Math.max(0, fraction));
    const gained = share - this.phase.fraction;
    const percent = Math.floor(share * 100);
    const status = [
      // A line in a log stays there, where a bar would look like work that never ended.
      screen.isTerminal ? `${PHASE_NAMES[phase]} ${bar(share)} ${percent}%` : `still ${PHASE_NAMES[phase]}`,
      rows !== undefined && plural(rows, 'row'),
      gained >= TELLING_SHARE &&
        share < 1 &&
        `about ${duration(((now - this.phase.since) * (1 - share)) / gained / 1000)} left`,
    ];
    const line = `${this.label}: ${status.filter(Boolean).join(', ')}`;
    // A line that wraps cannot be redrawn. Its end matters most.
    screen.write(screen.isTerminal ? CLEAR_LINE + line.slice(1 - screen.columns) : `${line}\n`);
    this.drawn = true;
  };

  /** Takes the bar off the terminal, until the next update. */
  close(): void {
    if (this.drawn && this.screen.isTerminal) this.screen.write(CLEAR_LINE);
    this.drawn = false;
  }

  private warnOfOverrun(seconds: number): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.close();
    this.screen.write(
      `${this.label}: No complete suite can be ready within the time limit. The first will take about ${duration(seconds)} longer.\n`,
    );
  }
}

function bar(share: number): string {
  return `[${'#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}]`;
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
