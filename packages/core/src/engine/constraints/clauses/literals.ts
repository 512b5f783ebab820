import { offsetsOf } from '../../../support/bits.js';
import { CoverminError } from '../../../support/covermin-error.js';
import { cellCode, MOST_CODED } from '../../problem/cell-code.js';

/**
 * Names the values of columns as literals. Variable `v` has the literals `2v` and `2v + 1`, which negate each other.
 * A column of two values is one variable. Any other has a variable for each value, of which exactly one is true.
 */
export class Literals {
  /** The variables from here on stand for no value. */
  readonly valueVariables: number;
  /** For each literal below twice that, the code of the cell that it asserts, or -1 if it only denies one. */
  readonly cells: Int32Array;
  private readonly firstVariable: Int32Array;

  /** A column of size 0 gets no literals. */
  constructor(readonly sizes: number[]) {
    if (sizes.length > MOST_CODED.columns || sizes.some((size) => size > MOST_CODED.values))
      throw new CoverminError(
        'INTERNAL',
        'The solver was given too many columns or values. Please report this.',
      );
    this.firstVariable = offsetsOf(sizes.map((size) => (size === 2 ? 1 : size)));
    this.valueVariables = this.firstVariable[sizes.length];
    this.cells = new Int32Array(2 * this.valueVariables).fill(-1);
    sizes.forEach((size, column) => {
      for (let value = 0; value < size; value++) this.cells[this.of(column, value)] = cellCode(column, value);
    });
  }

  /** The literal that says that the column has this value. */
  of(column: number, value: number): number {
    return 2 * this.firstVariable[column] + (this.sizes[column] === 2 ? value : 2 * value);
  }
}
