import { countAllBits } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import { Random } from '../../support/random.js';
import { newSolver } from '../constraints/solver.js';
import { combinationsPerRow } from '../coverage/combination-index.js';
import { coveredBy } from '../coverage/needed-combinations.js';
import { DenseTable } from '../mpo/dense-table.js';
import { CombinationList } from '../mpo/fixed-size/combination-list.js';
import { FixedSizeSearch, VALUE_COST } from '../mpo/fixed-size/fixed-size-search.js';
import { type Grid, toGrid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import type { Cells, IndexRow } from '../problem/problem.js';
import { countingWork } from '../search/effort.js';
import { denseBytes, tablesThatFit } from '../size-limits.js';
import type { SearchSettings } from '../task.js';
import { WORK } from '../work-costs.js';

/** A missing combination's place on the table's list, with the room that the list keeps to grow. */
const BYTES_PER_MISSING = 60;

/** Filling the table comes on top of a search, and may take so many times its work. */
const MOST_FILLING = 4;

/** Some rows of a part, and what they lack. */
export interface Attempt {
  grid: Grid;
  missingCombinations: number;
  /** Those, and `VALUE_COST` for each missing value. */
  cost: number;
}

/** What a part should cover besides the combinations of its blocks. */
export interface Extras {
  values: Cells[];
  short: Cells[];
}

/** Finds what one part can cover with any number of rows, and remembers the best for each. */
export class PartBudget {
  private readonly needed: Int32Array;
  private readonly neededCount: number;
  private readonly attempts = new Map<number, Attempt>();
  private readonly random: Random;

  /** `complete` is a complete array with the part's required rows first, and then those that add most. */
  constructor(
    readonly part: Part,
    readonly complete: IndexRow[],
    private readonly extras: Extras,
    private readonly settings: SearchSettings,
    private readonly meter: Meter,
  ) {
    this.needed = coveredBy(part, toGrid(complete, part.sizes.length), meter);
    this.neededCount = countAllBits(this.needed);
    this.random = new Random(settings.seed, 'budget', String(complete[0]));
  }

  /** The best so many rows that are known. If none are, it searches with `newMeter`. */
  bestOf(rowCount: number, newMeter: () => Meter): Attempt {
    return this.attempts.get(rowCount) ?? this.improve(rowCount, newMeter());
  }

  /** Searches on from the best so many rows that are known, or else from the first of the complete array. */
  improve(rowCount: number, meter: Meter): Attempt {
    const { part, complete } = this;
    const start =
      this.attempts.get(rowCount) ?? this.judged(toGrid(complete.slice(0, rowCount), part.sizes.length));
    const found = rowCount > 0 && start.cost > 0 ? this.judged(this.search(start, meter)) : start;
    const best = found.cost < start.cost ? found : start;
    this.attempts.set(rowCount, best);
    return best;
  }

  private search({ grid, missingCombinations }: Attempt, meter: Meter): Grid {
    const { extras, random } = this;
    const work = countingWork(this.part, grid.rowCount) + WORK.table.listMissing * missingCombinations;
    const bytes = denseBytes(this.part, grid) + BYTES_PER_MISSING * missingCombinations;
    const hasTable = work < MOST_FILLING * meter.remaining && tablesThatFit(bytes, grid, this.settings) > 0;
    // Without the room or the time for a table, the search still puts in the missing values.
    const part = hasTable ? this.part : { ...this.part, blocks: [] };
    const table = new DenseTable(part, this.needed, grid, this.meter);
    table.listMissing();
    const search = new FixedSizeSearch({
      table,
      values: new CombinationList(extras.values, grid),
      short: new CombinationList(hasTable ? extras.short : [], grid),
      perRow: combinationsPerRow(part.blocks),
      solver: newSolver(part, meter),
      random,
    });
    search.run(meter);
    return search.best;
  }

  private judged(grid: Grid): Attempt {
    const { values, short } = this.extras;
    const lacking = (list: Cells[]): number => new CombinationList(list, grid).missingCount;
    const covered = grid.rowCount > 0 ? countAllBits(coveredBy(this.part, grid, this.meter)) : 0;
    const missingCombinations = lacking(short) + this.neededCount - covered;
    return { grid, missingCombinations, cost: VALUE_COST * lacking(values) + missingCombinations };
  }
}
