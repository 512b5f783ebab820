import { limitInvalidValues } from '../constraints/invalid-value-rules.js';
import { Solver } from '../constraints/solver.js';
import type { Cells, Problem } from '../problem/problem.js';
import type { Meter } from '../support/meter.js';

/** Tells which combinations a suite could cover. Its solvers are built when first needed. */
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
    const { sizes, rules, invalidValues } = this.problem;
    this.meter.spend(100 * cells.length);
    if (cells.some(([column, value]) => invalidValues[column].includes(value)))
      return this.solver.allows(cells);
    if (!this.whollyValidRow) {
      const bans = limitInvalidValues(sizes, invalidValues, 0);
      this.whollyValidRow = bans.length
        ? new Solver({ sizes, rules: [...rules, ...bans] }, this.meter)
        : this.solver;
    }
    return this.whollyValidRow.allows(cells);
  }
}
