import type { Meter } from '../../support/meter.js';
import { invalidColumns, isValidRow } from '../constraints/broken-rules.js';
import { limitInvalidValues } from '../constraints/invalid-value-rules.js';
import { Solver } from '../constraints/solver.js';
import { type Cells, FREE, type IndexRow, type Problem } from '../problem/problem.js';

/** Tells which combinations and rows a suite could hold. Its solvers are built when first needed. */
export class Possibilities {
  private anyRow?: Solver;
  private whollyValidRow?: Solver;

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {}

  /** The solver for rows with or without an invalid value. */
  get solver(): Solver {
    return (this.anyRow ??= new Solver(this.problem, this.meter));
  }

  /** A combination without an invalid value is possible only if a row without one can hold it. */
  has(cells: Cells): boolean {
    const { invalidValues } = this.problem;
    this.meter.spend(100 * cells.length);
    const holdsInvalid = cells.some(([column, value]) => invalidValues[column].includes(value));
    return this.solverFor(holdsInvalid).allows(cells);
  }

  /**
   * Is the row valid, or could it be once its free cells are filled? One that could only be so by gaining an invalid
   * value is not: it would seem to cover combinations for which no such row counts.
   */
  hasRow(row: IndexRow): boolean {
    if (!row.includes(FREE)) return isValidRow(this.problem, row);
    return this.solverFor(invalidColumns(this.problem, row).length > 0).complete(row) !== undefined;
  }

  private solverFor(holdsInvalid: boolean): Solver {
    if (holdsInvalid) return this.solver;
    if (!this.whollyValidRow) {
      const { sizes, rules, invalidValues } = this.problem;
      const bans = limitInvalidValues(sizes, invalidValues, 0);
      this.whollyValidRow = bans.length
        ? new Solver({ sizes, rules: [...rules, ...bans] }, this.meter)
        : this.solver;
    }
    return this.whollyValidRow;
  }
}
