import type { Random } from '../../../support/random.js';
import { cellCode } from '../../problem/cell-code.js';
import { type Grid, rowOf } from '../../problem/grid.js';
import type { Cells } from '../../problem/problem.js';

/** Counts the rows that hold each of a few combinations for which a table has no place, such as single values. */
export class CombinationList {
  missingCount: number;
  /** How many combinations it has looked at. Its owner charges for them, and resets this. */
  visits = 0;
  private readonly holders: Int32Array;
  /** For each cell's code, the combinations that have the cell. */
  private readonly byCell = new Map<number, number[]>();

  constructor(
    private readonly combinations: Cells[],
    grid: Grid,
  ) {
    this.holders = new Int32Array(combinations.length);
    combinations.forEach((cells, number) => {
      for (const [column, value] of cells) {
        const code = cellCode(column, value);
        if (!this.byCell.get(code)?.push(number)) this.byCell.set(code, [number]);
      }
    });
    for (let row = 0; row < grid.rowCount; row++) {
      const values = rowOf(grid, row);
      combinations.forEach((cells, number) => (this.holders[number] += Number(holds(values, cells))));
    }
    this.missingCount = this.holders.filter((count) => count === 0).length;
  }

  /** Call it with -1 before a cell of a row changes, and with 1 afterwards. */
  count(row: Int16Array, column: number, change: 1 | -1): void {
    const { holders } = this;
    for (const number of this.byCell.get(cellCode(column, row[column])) ?? []) {
      this.visits++;
      if (!holds(row, this.combinations[number])) continue;
      this.missingCount += Number(holders[number] + change === 0) - Number(holders[number] === 0);
      holders[number] += change;
    }
  }

  /** One of the missing combinations. There must be one. */
  drawMissing(random: Random): Cells {
    const { holders } = this;
    let number = holders.indexOf(0);
    for (let left = random.below(this.missingCount); left > 0; left--)
      number = holders.indexOf(0, number + 1);
    this.visits += this.missingCount + (number >> 3);
    return this.combinations[number];
  }
}

function holds(row: Int16Array, cells: Cells): boolean {
  return cells.every(([column, value]) => row[column] === value);
}
