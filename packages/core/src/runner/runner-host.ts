import type { cachedSuite } from '../cache/cached-suite.js';
import type { Options } from '../model/options.js';
import type { Outcome } from './diagnosis/outcome.js';
import type { SharedSetup } from './shared-setup.js';

/** The Vitest plugin's own argument. None of it can change a suite's rows. */
export interface HostOptions extends Pick<Options, 'workers' | 'cache'> {
  /** The absolute path of a config file, instead of a search. */
  config?: string;
}

/** What a body is told about its row, besides the values. */
export interface RowInfo<Made = unknown> {
  /** The row's id, which `-t` accepts. */
  id: string;
  /** The name of the parameter that holds an `invalid()` value in this row, if one does. */
  invalidParameter: string | undefined;
  /** What the model's `setup` made for this row. Call it in a test or a hook, as a `describe` body runs too early. */
  getSetup(): Made;
}

/** The same for a model that is given as a string, of which the compiler knows nothing. */
export interface UntypedRowInfo extends RowInfo {
  /** What the model's `setup` made for this row. Name its type, as in `getSetup<Database>()`. */
  getSetup<Made = unknown>(): Made;
}

/** One row, ready to become a `describe` or a test. */
export interface RowCase {
  /** Unique in its suite. It must reach the runner as it is, not through `each`. */
  title: string;
  /** Register the row as skipped. Leaving it out would make its snapshots obsolete. */
  skip: boolean;
  /** Copy it by its property descriptors, as not all of it may be enumerable. */
  info: RowInfo;
  /** The body's first argument. Each call makes new `fresh()` values. */
  values(): Record<string, unknown>;
}

/** A set-up, and the rows that share it. */
export interface SetupRows {
  setup: SharedSetup;
  rows: RowCase[];
}

/** A row has one outcome for each test or failed hook in it. */
export type OutcomesOf = (row: RowCase) => Outcome[];

/** What the outcomes of a suite's rows show: a message for each finding. */
export type Conclude = (outcomesOf: OutcomesOf) => string[];

/** One use of a snapshot matcher. An inline snapshot counts as stored. */
export interface SnapshotCall {
  testName: string;
  isStored: boolean;
}

/** The snapshots of a test file. */
export interface FileSnapshots {
  /** Of those that are stored. */
  names: string[];
  areBeingUpdated: boolean;
  /** Keeps one from counting as obsolete. */
  keep(name: string): void;
  /** Lets some calls pass from now on, without comparing or storing anything. */
  passUnchecked(isExcused: (call: SnapshotCall) => boolean): void;
}

export interface SuiteSnapshots extends FileSnapshots {
  /** What stands before a row's title in the names of its snapshots. */
  prefix: string;
}

/** Where a suite is asked for. It is all that getting the suite's rows takes. */
export interface SuiteSite {
  /** The absolute path of the test file that is being collected. */
  testFile: string;
  /** The names of the `describe` blocks around the call, outermost first. */
  suitePath: string[];
  /** Any object that is the same throughout one collection of one test file, and new for the next. */
  collection: object;
  /** For the commands that messages suggest: one that takes a test file, and its flag that picks tests by title. */
  command: { runFile: string; filterFlag: string };
  /** The name of the runner's project, if it has one. Projects may give one suite different models. */
  project?: string;
  options?: HostOptions;
  /** Shows the user a message of one or more lines, given without a final line break. */
  print(message: string): void;
  /** Learns the absolute paths of the config and model files that the suite was read from. */
  watch?(files: string[]): void;
  /** Not to be called before the suite's first test has started. */
  snapshots?(): SuiteSnapshots;
  /** Stands between the suite and its cache file. */
  getRows?: typeof cachedSuite;
}

/** A test runner, as one call of `describe.combinatorial` or `test.combinatorial` sees it. */
export interface RunnerHost extends SuiteSite {
  /**
   * Makes the suite that holds the rows, with the caller's `.skip`, `.only` or `.concurrent`. Only in a browser
   * does `defineRows` give a promise.
   */
  defineSuite(name: string, defineRows: () => void | Promise<void>): void;
  /** Makes one `describe` or test that runs the caller's body. Called within `defineRows`. */
  defineRow(row: RowCase): void;
  /**
   * Has each set-up started before the first of its rows that runs, and stopped after the last. If it fails, so must its
   * rows. Called within `defineRows`, once all of these rows have been defined in this order.
   */
  defineSetups(setups: SetupRows[]): void;
  // These are called within `defineRows`, before any `defineRow`.

  /** Has `listener` called once the bodies have defined their tests, before any of those has run. */
  afterCollecting?(listener: (outcomesOf: OutcomesOf) => void): void;
  /** Has `listener` called once before the suite's rows run. */
  beforeRows?(listener: () => void): void;
  /** Has `listener` called once the suite's rows have run, if any does. The host shows the user what comes back. */
  afterRows(listener: Conclude): void;
}
