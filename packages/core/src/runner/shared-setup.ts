import type { IndexRow } from '../engine/problem/problem.js';
import type { SetupFunctions } from '../model/setup-functions.js';
import { CoverminError } from '../support/covermin-error.js';
import { formatNumber } from '../support/wording.js';

/** How long a set-up, or a teardown, may take. */
export interface SetupLimit {
  /** In milliseconds. It may be `Infinity`. */
  timeout: number;
  /** Real ones, which a test's fake timers do not replace. */
  timers: { setTimeout(run: () => void, delay: number): unknown; clearTimeout(timer: unknown): void };
}

/** Anything can be thrown, `undefined` too. */
interface Failure {
  error: unknown;
}

/** What `setup` made, and what it was given. */
interface Made {
  result: unknown;
  values: object;
}

/** A timer that is asked to wait longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** One set-up, from `setup` to `teardown`, and what became of it. */
export class SharedSetup {
  /** Why `setup` failed. It is not tried again. */
  failure?: Failure;
  teardownFailure?: Failure;
  /** Set while a `setup` that timed out is no longer waited for, and has not finished. */
  isAbandoned = false;

  private making?: Promise<Made>;
  private starting?: Promise<void>;
  private made?: Made;
  private hasEnded = false;

  constructor(
    /** `set-up database=sqlite`, or just `set-up` if nothing is costly. */
    readonly title: string,
    private readonly functions: SetupFunctions,
    /** Any of its rows. */
    private readonly row: IndexRow,
  ) {}

  /** Calls `setup`, unless that has been done since the last teardown. It rejects with the user's own error. */
  start(limit: SetupLimit): Promise<void> {
    return (this.starting ??= this.make(limit));
  }

  /** What `setup` made. */
  get(): unknown {
    if (this.made) return this.made.result;
    if (this.failure) throw this.failure.error;
    throw new CoverminError(
      'INVALID_MODEL',
      this.hasEnded
        ? `getSetup() was called after the ${this.title} was torn down. Await all that a test starts.`
        : `getSetup() was called before the ${this.title} was ready. ` +
            'Call it in a test or a hook, not in the body of a describe.',
    );
  }

  /** Calls `teardown`, if `setup` made anything. One that timed out is given as long again to finish. */
  async stop(limit: SetupLimit): Promise<void> {
    const { making } = this;
    if (!making) return;
    this.making = this.made = undefined;
    this.hasEnded = true;
    // A runner that retries a whole `describe` starts it again.
    if (!this.failure) this.starting = undefined;

    const settled = making.catch(() => undefined);
    const tearDown = async (): Promise<void> => {
      const made = await settled;
      this.isAbandoned = false;
      if (made) await this.unmake(made, limit);
    };
    await within(limit, settled, this.title).catch(() => (this.isAbandoned = true));
    if (!this.isAbandoned) return tearDown();
    // Its rows have failed the run already, and no hook is left to report a second error.
    tearDown().catch(() => {});
  }

  private async make(limit: SetupLimit): Promise<void> {
    const { setup, valuesOf } = this.functions;
    const call = async (): Promise<Made> => {
      const values = valuesOf(this.row);
      return { result: await setup?.(values), values };
    };
    try {
      this.made = await within(limit, (this.making = call()), this.title);
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  private async unmake({ result, values }: Made, limit: SetupLimit): Promise<void> {
    const { teardown } = this.functions;
    try {
      await within(limit, teardown?.(result, values), `teardown of the ${this.title}`);
    } catch (error) {
      this.teardownFailure = { error };
      throw error;
    }
  }
}

/** The runner's own timeout would do in Jest, but Vitest skips the tests behind a hook that timed out. */
async function within<Result>(limit: SetupLimit, work: Result, name: string): Promise<Awaited<Result>> {
  const { timeout } = limit;
  if (timeout > LONGEST_TIMER) return await work;
  const { setTimeout, clearTimeout } = limit.timers;
  const message =
    `The ${name} timed out after ${formatNumber(timeout)} ms. ` +
    'If it needs longer, give combinatorial() a timeout as its last argument.';
  let timer: unknown;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new CoverminError('LIMIT', message)), timeout);
  });
  return Promise.race([work, expiry]).finally(() => clearTimeout(timer));
}
