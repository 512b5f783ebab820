import type { Random } from '../../support/random.js';
import type { Solver } from '../constraints/solver.js';
import { type Cells, cellsOf, FREE, type IndexRow } from '../problem/problem.js';

/** A row in the making. It can always be completed, and carries the proof. */
export class Draft {
  /** The cells decided so far; the others are free. */
  readonly cells: Int16Array;
  /** A valid row that has them. */
  readonly witness: Int16Array;
  /** Where a change that may fail is tried. */
  private trial?: Int16Array;

  private constructor(
    private readonly solver: Solver,
    witness: Int16Array,
  ) {
    this.cells = new Int16Array(witness.length).fill(FREE);
    this.witness = witness;
  }

  /** An empty row. The solver must allow some row. */
  static empty(solver: Solver, sizes: number[], random: Random): Draft {
    const preferred = sizes.map((size) => random.below(size));
    const free = sizes.map(() => FREE);
    return new Draft(solver, Int16Array.from(solver.complete(free, preferred)!));
  }

  /** Takes as many of a row's cells as can stand together. */
  adopt(row: IndexRow): this {
    const cells = cellsOf(row);
    if (!this.trySet(cells)) for (const cell of cells) this.trySet([cell]);
    return this;
  }

  /** Decides these cells, unless no valid row would be left. They must be free, or already so. */
  trySet(cells: Cells): boolean {
    const { solver } = this;
    const fresh = cells.filter(([column]) => this.cells[column] === FREE);
    const risky = fresh.some(
      ([column, value]) => this.witness[column] !== value && solver.isConstrained(column),
    );
    const witness = risky ? (this.trial ??= new Int16Array(this.cells.length)) : this.witness;
    if (risky) witness.set(this.witness);
    for (const [column, value] of fresh) this.cells[column] = witness[column] = value;
    if (!risky) return true;
    const changed = fresh.map(([column]) => column);
    const isValid = solver.restore(witness, this.cells, changed);
    if (isValid) this.witness.set(witness);
    else for (const column of changed) this.cells[column] = FREE;
    return isValid;
  }
}
