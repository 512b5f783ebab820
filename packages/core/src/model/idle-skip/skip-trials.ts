import type { Cells, IndexRow } from '../../engine/problem/problem.js';
import { PASS } from '../../engine/problem/rule.js';
import { PredicateRunner, type Predicate } from '../expressions/predicate-runner.js';
import { tabulatePredicate, type Tabulation } from '../expressions/tabulate-predicate.js';
import { guardWithoutWaiting } from '../promise-guards.js';
import { makeValue, sizeOf, type Parameter } from '../read-parameters.js';

/** For one trial. A warning is not worth the million runs that a constraint may have. */
const MOST_RUNS = 10_000;

/** What a function that compares with the wrong thing may be waiting for, such as a label. */
export type StandIn = string | number;

export interface Trial {
  tabulation: Tabulation;
  /** What each run that gave true had read. The indexes past a column's size are those of its stand-ins. */
  matches: Cells[];
  unknownName?: string;
}

/** Runs a model's `skip` on rows that are not in the suite. Nothing that it throws gets out. */
export class SkipTrials {
  /** The columns that any run has read. */
  readonly columnsRead = new Set<number>();
  private readonly made = new Map<object, unknown>();

  constructor(
    private readonly skip: Predicate,
    readonly parameters: Parameter[],
    private readonly suite: IndexRow[],
  ) {}

  /** Goes every way through the parameters that `skip` reads, with each column's values and then its stand-ins. */
  tryAll(standIns: StandIn[][] = []): Trial {
    const matches: Cells[] = [];
    const runner = this.runnerFor(standIns, () => matches.push(runner.cells()));
    const tabulation = tabulatePredicate(runner, () => true, MOST_RUNS);
    return { tabulation, matches, unknownName: runner.unknownName };
  }

  /** Does `skip` give true for these cells? */
  matches(cells: Cells, standIns: StandIn[][]): boolean {
    const chosen = new Map(cells);
    return this.runnerFor(standIns).run((column) => chosen.get(column) ?? 0) === PASS;
  }

  private runnerFor(standIns: StandIn[][], onMatch?: () => void): PredicateRunner {
    const { parameters, skip } = this;
    const runner = new PredicateRunner(
      parameters.map(({ name }) => name),
      parameters.map((parameter, column) => sizeOf(parameter) + (standIns[column]?.length ?? 0)),
      (column) => this.valuesOf(column, standIns[column] ?? []),
    );
    runner.load((row) => {
      const result = skip(row);
      if (result === true) onMatch?.();
      // Unlike a constraint, it may give anything falsy for false.
      return result || false;
    });
    return runner;
  }

  private valuesOf(column: number, standIns: StandIn[]): unknown[] {
    this.columnsRead.add(column);
    const { values, conditional } = this.parameters[column];
    const list = [...values.map(({ value }) => value), ...(conditional ? [undefined] : []), ...standIns];
    values.forEach(({ fresh }, index) => {
      if (fresh) Object.defineProperty(list, index, { get: () => this.freshValue(column, index) });
    });
    return list;
  }

  /** Each is made once, when it is first read. One that the suite lacks may be unsafe to make, so its runs go wrong. */
  private freshValue(column: number, index: number): unknown {
    const parameter = this.parameters[column];
    const entry = parameter.values[index];
    if (!this.made.has(entry)) {
      if (!this.suite.some((row) => row[column] === index)) throw new Error('No row holds this value.');
      this.made.set(entry, makeValue(parameter, index, guardWithoutWaiting));
    }
    return this.made.get(entry);
  }
}
