import type { WorkCounter } from '../../support/meter.js';
import { areValidRows, invalidColumns, isValidRow } from '../constraints/broken-rules.js';
import { limitInvalidValues } from '../constraints/invalid-value-rules.js';
import { newSolver, type Solver, solverOf } from '../constraints/solver.js';
import { type Cells, FREE, type IndexRow, type Problem } from '../problem/problem.js';
import { WORK } from '../work-costs.js';

/** Tells which combinations and rows a suite could hold. Its solvers are built when first needed. */
export class Possibilities {
  private anyRow?: Solver;
  private whollyValidRow?: Solver;

  /** With a meter it has solvers of its own, which report their work. Without one it uses the thread's. */
  constructor(
    private readonly problem: Problem,
    private readonly meter?: WorkCounter,
  ) {}

  /** The solver for rows with or without an invalid value. */
  get solver(): Solver {
    return (this.anyRow ??= this.meter ? newSolver(this.problem, this.meter) : solverOf(this.problem));
  }

  /** A combination without an invalid value is possible only if a row without one can hold it. */
  has(cells: Cells): boolean {
    const { invalidValues } = this.problem;
    this.meter?.spend(WORK.perCell * cells.length);
    const holdsInvalid = cells.some(([column, value]) => invalidValues[column].includes(value));
    return this.solverFor(holdsInvalid).allows(cells);
  }

  /** Those of `ends` that make a possible combination with `prefix`. One propagation rules out most others at once. */
  endsAfter(prefix: Cells, ends: Cells): Cells {
    const { solver } = this;
    if (!solver.assume(prefix)) return [];
    const inDoubt = ends.filter(([column, value]) => !solver.excludes(column, value));
    return inDoubt.filter((end) => this.has([...prefix, end]));
  }

  /** May the row stay in a suite? Its free cells may take any value that makes it valid, an invalid one included. */
  canComplete(row: IndexRow): boolean {
    return row.includes(FREE) ? this.solver.complete(row) !== undefined : isValidRow(this.problem, row);
  }

  /**
   * Does the row cover the combinations that it holds? That asks more than `canComplete`: a partial row that has to
   * gain an invalid value will end up covering only combinations with that value.
   */
  counts(row: IndexRow): boolean {
    if (!row.includes(FREE)) return isValidRow(this.problem, row);
    return this.solverFor(invalidColumns(this.problem, row).length > 0).complete(row) !== undefined;
  }

  /** `counts` for many rows. */
  countsEach(rows: IndexRow[]): boolean[] {
    const isWhole = rows.map((row) => !row.includes(FREE));
    const verdicts = areValidRows(
      this.problem,
      rows.filter((_, index) => isWhole[index]),
    ).reverse();
    return rows.map((row, index) => (isWhole[index] ? verdicts.pop()! : this.counts(row)));
  }

  private solverFor(holdsInvalid: boolean): Solver {
    if (holdsInvalid) return this.solver;
    if (!this.whollyValidRow) {
      const { sizes, rules, invalidValues } = this.problem;
      const bans = limitInvalidValues(sizes, invalidValues, 0);
      this.whollyValidRow = bans.length
        ? newSolver({ sizes, rules: [...rules, ...bans] }, this.meter)
        : this.solver;
    }
    return this.whollyValidRow;
  }
}
