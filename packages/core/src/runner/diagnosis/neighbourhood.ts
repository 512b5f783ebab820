import { isValidRow } from '../../engine/constraints/broken-rules.js';
import { newSolver, type Solver } from '../../engine/constraints/solver.js';
import { FREE, type IndexRow, type Problem } from '../../engine/problem/problem.js';
import { FAIL, PASS, RuleBuilder, scopeOf } from '../../engine/problem/rule.js';
import { differences, nearestFirst } from './uncleared-sets.js';

/** The neighbours tell apart any two causes of up to this many values, if any valid rows can. */
const LARGEST_CAUSE = 3;

/** Second and later values of a parameter are tried while there are fewer neighbours than this. */
const ENOUGH_NEIGHBOURS = 40;

/** Every two parameters are changed together if no more than this many can change, which adds up to 66 rows. */
const MOST_PAIRED_PARAMETERS = 12;

/** Bounds on what many interlocking constraints may add, beyond one for each parameter. */
const MOST_EXTRA_ROWS = 200;
const MOST_EXTRA_SEARCHES = 2_000;

/** A request for a row that changes `column` and none of `kept`. */
interface Change {
  column: number;
  kept: number[];
}

/**
 * The valid rows close to one row. None brings in an `invalid()` value, since a test takes another path
 * for those, and its passing would clear nothing.
 */
export class Neighbourhood {
  private readonly problem: Problem;
  private readonly solver: Solver;
  private readonly constrained: number[];

  constructor(
    problem: Problem,
    readonly row: IndexRow,
    private readonly canRun: (row: IndexRow) => boolean = () => true,
  ) {
    this.constrained = [...new Set(problem.rules.flatMap(scopeOf))];
    this.problem = withoutOtherInvalidValues(problem, row);
    this.solver = newSolver(this.problem);
  }

  /**
   * The rows to run beside the row, all chosen before any has run.
   *
   * Changing one value at a time shows which values a failure needs. Where the constraints drag a second value
   * along, a pass could be due to either, so the change is tried again with that one held still, and so on.
   */
  plan(): IndexRow[] {
    const planned = this.separatingRows();
    const known = new Set(planned.map(String));
    const columns = [...this.row.keys()];
    // A further value catches a fault that spans several values, and one that the first value ran into.
    const others = columns.map((column) => this.otherValues(column));
    for (
      let turn = 0;
      planned.length < ENOUGH_NEIGHBOURS && others.some((values) => turn < values.length);
      turn++
    ) {
      for (const column of columns.filter((at) => turn < others[at].length)) {
        const other = this.row.with(column, others[column][turn]);
        const isNew = planned.length < ENOUGH_NEIGHBOURS && !known.has(String(other));
        if (isNew && isValidRow(this.problem, other) && this.canRun(other)) planned.push(other);
      }
    }
    const changes = new Map(planned.map((other) => [other, differences(this.row, other)]));
    planned.sort((a, b) => changes.get(a)![0] - changes.get(b)![0]);
    return [...planned, ...this.doubleChanges(planned)];
  }

  /** Do the constraints let `column` change while `kept` stay as they are? */
  canChange(column: number, kept: number[]): boolean {
    const partial = this.holding(kept);
    return this.otherValues(column).some((value) => this.solver.complete(partial.with(column, value)));
  }

  private separatingRows(): IndexRow[] {
    const planned: IndexRow[] = [];
    const changes: Change[] = this.row.map((_, column) => ({ column, kept: [] }));
    const requested = new Set<string>();
    for (const [searches, { column, kept }] of changes.entries()) {
      if (planned.length >= this.row.length + MOST_EXTRA_ROWS) break;
      if (searches >= this.row.length + MOST_EXTRA_SEARCHES) break;
      const nearest = this.nearest({ column, kept });
      if (!nearest) continue;
      const changed = differences(this.row, nearest);
      const fits = (other: IndexRow): boolean =>
        other[column] !== this.row[column] && String(differences(this.row, other)) === String(changed);
      if (!planned.some(fits)) planned.push(nearest);
      if (kept.length === LARGEST_CAUSE) continue;
      for (const dragged of changed.filter((at) => at !== column)) {
        const change = { column, kept: [...kept, dragged].sort((a, b) => a - b) };
        if (!requested.has(JSON.stringify(change))) changes.push(change);
        requested.add(JSON.stringify(change));
      }
    }
    return planned;
  }

  /**
   * Rows that make two of the planned changes at once. If a failure needs `a`, and `b` or `c`, and the row has all
   * three, then it takes a change to both `b` and `c` to show that either matters.
   */
  private doubleChanges(planned: IndexRow[]): IndexRow[] {
    const byColumn = [...this.row.keys()]
      .map((column) => planned.filter((other) => other[column] !== this.row[column]))
      .filter((rows) => rows.length > 0)
      .map((rows) => nearestFirst(this.row, rows));
    if (byColumn.length < 3 || byColumn.length > MOST_PAIRED_PARAMETERS) return [];

    const merged = (one: IndexRow, other: IndexRow): IndexRow =>
      one.map((value, column) => (value === this.row[column] ? other[column] : value));
    const doubles = new Map<string, IndexRow>();
    for (const [at, firsts] of byColumn.entries()) {
      for (const seconds of byColumn.slice(at + 1)) {
        const both = firsts
          .flatMap((first) => seconds.map((second) => merged(first, second)))
          .find((other) => isValidRow(this.problem, other) && this.canRun(other));
        if (both) doubles.set(String(both), both);
      }
    }
    for (const other of planned) doubles.delete(String(other));
    return [...doubles.values()];
  }

  /** A row that makes the change, and in which no other change could be undone. */
  private nearest({ column, kept }: Change): IndexRow | undefined {
    const values = this.otherValues(column);
    for (const value of values) {
      const other = this.row.with(column, value);
      if (isValidRow(this.problem, other) && this.canRun(other)) return other;
    }
    let best: IndexRow | undefined;
    let fewest = Infinity;
    for (const value of values) {
      const other = this.closestCompletion(this.holding(kept).with(column, value));
      const distance = other && this.canRun(other) ? differences(this.row, other).length : Infinity;
      if (distance < fewest) [best, fewest] = [other, distance];
      if (fewest === 2) break;
    }
    return best;
  }

  /** Completes a partial row with as many of the row's own values as will fit. */
  private closestCompletion(partial: IndexRow): IndexRow | undefined {
    let witness = this.solver.complete(partial, this.row);
    for (const column of this.constrained) {
      if (!witness) break;
      if (partial[column] !== FREE) continue;
      partial[column] = this.row[column];
      const closer: IndexRow | undefined =
        witness[column] === this.row[column] ? witness : this.solver.complete(partial, this.row);
      if (closer) witness = closer;
      else partial[column] = FREE;
    }
    return witness;
  }

  /** The row, with every constrained column but `kept` left free. */
  private holding(kept: number[]): IndexRow {
    const partial = [...this.row];
    for (const column of this.constrained) if (!kept.includes(column)) partial[column] = FREE;
    return partial;
  }

  private otherValues(column: number): number[] {
    const { sizes, invalidValues } = this.problem;
    return [...Array(sizes[column]).keys()].filter(
      (value) => value !== this.row[column] && !invalidValues[column].includes(value),
    );
  }
}

function withoutOtherInvalidValues(problem: Problem, row: IndexRow): Problem {
  const bans = problem.invalidValues.flatMap((invalid, column) => {
    const builder = new RuleBuilder();
    const next = Array.from({ length: problem.sizes[column] }, (_, value) =>
      value !== row[column] && invalid.includes(value) ? FAIL : PASS,
    );
    return next.includes(FAIL) ? [builder.finish(builder.branch(column, next))] : [];
  });
  return { ...problem, rules: [...problem.rules, ...bans] };
}
