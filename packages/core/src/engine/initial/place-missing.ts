import { clearBit, countBits, hasBit, lowestBit } from '../../support/bits.js';
import { log } from '../../support/exact-math.js';
import type { CombinationIndex } from '../coverage/combination-index.js';
import { type Implications, reachOf, strongerThan } from '../coverage/implications.js';
import { askedCombinations } from '../coverage/needed-combinations.js';
import { RareScan } from '../coverage/rare-scan.js';
import { ListedTable } from '../mpo/listed-table.js';
import { CompoundMoves } from '../mpo/tuned/compound-moves.js';
import { columnIn, valueIn } from '../problem/cell-code.js';
import type { Grid } from '../problem/grid.js';
import type { Part } from '../problem/part.js';
import { type Cells, FREE } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import type { IpogContext } from './ipog.js';

/** The most combinations in the first batch. Each batch may be twice as large as the one before. */
const FIRST_BATCH = 2_000;
/** A new row costs far more than a mend, so many rows are tried before one is added. */
const MOST_ROWS_MENDED = 16;
/** So many rows are random. Later ones are changed copies of those, which serve as well and take far less time. */
const RANDOM_ROWS = 48;
/** Once a batch leaves more than this share of its size missing, the rest goes into new rows, where it uncovers nothing. */
const SLOWEST_FALL = 0.6;

/** A missing combination, and the one that is placed in its stead: it implies the first, and no other implies it. */
interface Placing {
  index: CombinationIndex;
  sampled: number;
  number: number;
  cells: Cells;
  reach: number;
}

/**
 * Completes an array in batches: it samples the missing combinations, and places first those that fit fewest rows. Each
 * goes into a row that has room for it, or else starts a new one.
 *
 * The rows are always whole, and so cover most combinations by chance, which are then never looked at. They are partial in
 * effect, as a cell may change for as long as no combination of any batch depends on it.
 */
export function placeMissing(
  part: Part,
  start: Grid,
  implications: Implications,
  context: IpogContext,
): Grid {
  return new Placement(part, start, implications, context).run();
}

class Placement {
  /** The combinations that are asked for, less those known to be impossible. */
  private readonly possible: Int32Array;
  private readonly table: ListedTable;
  private readonly moves: CompoundMoves;
  /** Counted by the scans for one batch. */
  private missingCount = 0;

  constructor(
    private readonly part: Part,
    start: Grid,
    private readonly implications: Implications,
    private readonly context: IpogContext,
  ) {
    const { solver, random, meter } = context;
    this.possible = askedCombinations(part, meter, solver);
    this.table = new ListedTable({ part, needed: this.possible, implications }, start, meter);
    this.moves = new CompoundMoves(this.table, solver, random, {
      mostRowsMended: MOST_ROWS_MENDED,
      triesAllRows: true,
    });
  }

  run(): Grid {
    const { table, moves } = this;
    const { random, onProgress } = this.context;
    let [first, before] = [0, Infinity];
    for (let size = FIRST_BATCH; ; size *= 2) {
      this.missingCount = 0;
      const batch = table.indexes.flatMap((index) =>
        this.sampleMissing(index, size).map((number) => this.placingFor(index, number)),
      );
      const { missingCount } = this;
      if (missingCount === 0) return table.snapshot();
      // The missing ones fall by about the same factor in each batch, so their digits tell how much is left.
      first ||= missingCount;
      onProgress?.(Math.max(0, 1 - log(missingCount + 1) / log(first + 1)));
      if (moves.firstRow === 0 && missingCount <= size && missingCount > SLOWEST_FALL * before)
        moves.firstRow = table.rowCount;
      before = missingCount;
      for (let placing of random.shuffle(batch).sort((a, b) => b.reach - a.reach)) {
        while (!this.place(placing) && hasBit(this.possible, placing.sampled))
          placing = this.placingFor(placing.index, placing.sampled);
      }
    }
  }

  /** All missing combinations, or if there are more than `most`, at least half that many drawn evenly from them. */
  private sampleMissing(index: CombinationIndex, most: number): number[] {
    const { table } = this;
    const { random, meter } = this.context;
    let sample: number[] = [];
    let spacing = 1;
    let toSkip = 0;
    new RareScan(index, table, meter).run(table.unlisted, 1, (first, missing) => {
      const count = countBits(missing);
      this.missingCount += count;
      if (toSkip >= count) return void (toSkip -= count);
      for (let rest = missing; rest !== 0; rest &= rest - 1) {
        if (toSkip-- > 0) continue;
        if (sample.push(first + lowestBit(rest)) > most) {
          sample = sample.filter((_, at) => at % 2 === 0);
          spacing *= 2;
        }
        toSkip = random.below(2 * spacing - 1);
      }
    });
    return sample;
  }

  private placingFor(index: CombinationIndex, sampled: number): Placing {
    const { possible, implications } = this;
    for (let number = sampled; ;) {
      const cells = index.cellsOf(number);
      const stronger = strongerThan(cells, index, possible, implications);
      if (stronger < 0) return { index, sampled, number, cells, reach: reachOf(implications, cells) };
      number = stronger;
    }
  }

  /** Returns false if the combination is impossible. */
  private place({ number, cells }: Placing): boolean {
    const { table, moves, possible } = this;
    const { solver, meter, onRow } = this.context;
    const place = table.list(number, cells);
    if (place >= 0 && moves.find(place, 0)) {
      for (const cell of moves.changes) table.setCell(moves.row, columnIn(cell), valueIn(cell));
    } else if (place >= 0 && solver.allows(cells)) {
      table.addRow(this.rowWith(cells));
      onRow?.(table.rowCount);
    } else if (place >= 0) {
      table.giveUp(place);
      clearBit(possible, number);
    }
    meter.spend(table.takeWork() + WORK.listed.examine);
    return hasBit(possible, number);
  }

  private rowWith(cells: Cells): ArrayLike<number> {
    const { table, part } = this;
    const { solver, random } = this.context;
    const partial = new Int16Array(table.width).fill(FREE);
    for (const [column, value] of cells) partial[column] = value;
    if (table.rowCount < RANDOM_ROWS) {
      const preferred = part.sizes.map((size) => random.below(size));
      return solver.complete(partial, preferred)!;
    }
    const offset = random.below(table.rowCount) * table.width;
    const row = table.cells.slice(offset, offset + table.width);
    solver.assume(cells);
    solver.mend(row, () => 0, Infinity);
    for (const cell of solver.changes) row[columnIn(cell)] = valueIn(cell);
    return row;
  }
}
