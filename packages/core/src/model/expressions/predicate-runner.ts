import { FREE, type Cells } from '../../engine/problem/problem.js';
import { FAIL, PASS } from '../../engine/problem/rule.js';
import { strictRow } from './strict-row.js';

/** A third end, beside `PASS` and `FAIL`, for rows on which a predicate throws or returns no boolean. */
export const FAULT = -3;

export type Predicate = (row: Record<string, unknown>) => unknown;

/** What a predicate did in place of returning a boolean. */
export type Misbehaviour = { thrown: unknown } | { returned: unknown };

/**
 * Runs predicates on a recording row: one that decides each parameter's value when it is first read, and notes the order.
 * One runner serves all of a model's predicates, since the row is costly to make.
 */
export class PredicateRunner {
  /** The columns that the last run read, in order, up to `depth`. */
  readonly columns: Int32Array;
  depth = 0;
  /** Set by the last run that ended in `FAULT`. */
  misbehaviour?: Misbehaviour;
  /** A name that the predicate has read and that is no parameter. */
  unknownName?: string;

  private readonly row: Record<string, unknown>;
  private readonly chosen: Int32Array;
  private predicate: Predicate = () => true;
  private choose: (column: number, depth: number) => number = () => 0;
  private readonly values: (unknown[] | undefined)[];
  /** The columns that have an entry in `values`. */
  private readonly made: number[] = [];

  /** `makeValues` gives a column's values by index. It is called at most once for each predicate and column. */
  constructor(
    names: string[],
    readonly sizes: number[],
    private readonly makeValues: (column: number) => unknown[],
  ) {
    this.columns = new Int32Array(names.length);
    this.chosen = new Int32Array(names.length).fill(FREE);
    this.values = names.map(() => undefined);
    this.row = strictRow((name) => (this.unknownName ??= name));
    names.forEach((name, column) => {
      Object.defineProperty(this.row, name, {
        enumerable: true,
        get: () => this.read(column),
        set: () => {
          throw new TypeError(`A predicate must not assign to ${name}. To compare, write ===`);
        },
      });
    });
  }

  load(predicate: Predicate): void {
    this.predicate = predicate;
    for (const column of this.made.splice(0)) this.values[column] = undefined;
    this.unknownName = undefined;
  }

  /** Runs the loaded predicate once, asking `choose` for each value that it reads. Gives `PASS`, `FAIL` or `FAULT`. */
  run(choose: (column: number, depth: number) => number): number {
    while (this.depth > 0) this.chosen[this.columns[--this.depth]] = FREE;
    this.choose = choose;
    const { predicate } = this;
    try {
      const returned = predicate(this.row);
      if (typeof returned === 'boolean') return returned ? PASS : FAIL;
      this.misbehaviour = { returned };
      // An async predicate is reported as such. Its rejection must not also end the process.
      if (Object.prototype.toString.call(returned) === '[object Promise]')
        (returned as Promise<unknown>).catch(() => {});
    } catch (thrown) {
      this.misbehaviour = { thrown };
    }
    return FAULT;
  }

  /** What the last run read. */
  cells(): Cells {
    return [...this.columns.slice(0, this.depth).sort()].map((column) => [column, this.chosen[column]]);
  }

  private read(column: number): unknown {
    let value = this.chosen[column];
    if (value === FREE) {
      value = this.chosen[column] = this.choose(column, this.depth);
      this.columns[this.depth++] = column;
    }
    return (this.values[column] ?? this.make(column))[value];
  }

  private make(column: number): unknown[] {
    this.made.push(column);
    return (this.values[column] = this.makeValues(column));
  }
}
