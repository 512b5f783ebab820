/** Work between two looks at the clock: about a millisecond. */
const POLL_INTERVAL = 1e6;

/**
 * Counts search work, so that a search can end at the same step on every machine.
 * One unit is about a nanosecond of a current core.
 */
export class Meter {
  spent = 0;
  /** True once the allowance is used or `mustStop` has said so. */
  exhausted: boolean;
  private nextPoll = 0;
  /** Work that the next step is charged on top of its own. A meter shares this with its portions. */
  private readonly arrears: { work: number };

  /** `mustStop` stands for all that is not reproducible: the clock and interruptions. */
  constructor(
    readonly allowance: number,
    private readonly mustStop: () => boolean = () => false,
    private readonly parent?: Meter,
  ) {
    this.exhausted = allowance <= 0 || parent?.exhausted === true;
    this.arrears = parent?.arrears ?? { work: 0 };
  }

  get remaining(): number {
    return this.exhausted ? 0 : this.allowance - this.spent;
  }

  /** Records work done, and tells whether there is room for more. Long loops call it even if they cannot stop. */
  spend(work: number): boolean {
    const owed = this.arrears.work;
    this.arrears.work = 0;
    return this.record(work + owed);
  }

  /** Has the step in hand charged for any work that is due by the clock but was not counted, so that it ends sooner. */
  catchUp(due: number): void {
    this.arrears.work = Math.max(0, due - this.spent);
  }

  private record(work: number): boolean {
    this.spent += work;
    if (this.parent?.record(work) === false || this.spent >= this.allowance) this.exhausted = true;
    if (this.spent >= this.nextPoll) {
      this.nextPoll = this.spent + POLL_INTERVAL;
      if (this.mustStop()) this.exhausted = true;
    }
    return !this.exhausted;
  }

  /** Records work that is yet to be done, unless there is no room for it, and tells whether to do it. */
  spendIfEnough(work: number): boolean {
    return work < this.remaining && this.spend(work);
  }

  /** A meter for one step of the work. What it spends is spent here too. */
  portion(allowance: number): Meter {
    return new Meter(Math.min(allowance, this.remaining), undefined, this);
  }
}

/** What a step needs that reports its work but cannot stop half way. */
export type WorkCounter = Pick<Meter, 'spend'>;
