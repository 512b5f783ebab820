import { lowestBit, setBit, wordsFor } from '../../support/bits.js';
import type { Meter } from '../../support/meter.js';
import type { Random } from '../../support/random.js';
import type { Solver } from '../constraints/solver.js';
import { CombinationIndex } from '../coverage/combination-index.js';
import { RowSets } from '../coverage/row-sets.js';
import { type Block, countColumnSets, isExcepted } from '../problem/blocks.js';
import type { Part } from '../problem/part.js';
import { type Cells, FREE } from '../problem/problem.js';
import { WORK } from '../work-costs.js';
import { Draft } from './draft.js';

export interface IpogContext {
  solver: Solver;
  random: Random;
  meter: Meter;
  /** Told of each new row. It may throw to end a hopeless job. */
  onRow?: (rowCount: number) => void;
  /** Told the share of the work, or of a block's, that is done. */
  onProgress?: (fraction: number) => void;
}

/**
 * IPOG (Lei, Kacker, Kuhn, Okun and Lawrence, 2007), under constraints and on top of the rows that are there.
 * It takes one column at a time, fills its free cells greedily, then places what is still missing, adding rows as needed.
 */
export function ipog(part: Part, drafts: Draft[], context: IpogContext): void {
  for (const block of part.blocks.toSorted((a, b) => b.strength - a.strength)) {
    const columns = block.columns.toSorted((a, b) => part.sizes[b] - part.sizes[a]);
    const prefixes = new CombinationIndex(part.sizes, columns.slice(0, -1), block.strength - 1);
    for (let place = block.strength - 1; place < columns.length; place++) {
      const step = new ColumnStep(part, block, prefixes, place, columns[place], context);
      step.growHorizontally(drafts);
      step.growVertically(drafts);
      context.onProgress?.(
        countColumnSets(place + 1, block.strength) / countColumnSets(columns.length, block.strength),
      );
    }
  }
}

/** Covers the combinations of one column with prefixes: sets of one cell fewer, among the columns before it. */
class ColumnStep {
  private readonly size: number;
  private readonly words: number;
  /** For each prefix, one bit for each of the column's values that has yet to meet it. */
  private readonly open: Int32Array;
  private readonly gains: Int32Array;
  private readonly uses: Int32Array;

  constructor(
    private readonly part: Part,
    private readonly block: Block,
    private readonly prefixes: CombinationIndex,
    private readonly place: number,
    private readonly column: number,
    private readonly context: IpogContext,
  ) {
    this.size = part.sizes[column];
    this.words = wordsFor(this.size);
    this.gains = new Int32Array(this.size);
    this.uses = new Int32Array(this.size);
    const wanted = new Int32Array(this.words);
    for (let value = 0; value < this.size; value++) {
      if (value !== part.inactiveValues[column] && context.solver.allows([[column, value]])) {
        setBit(wanted, value);
      }
    }
    this.open = new Int32Array(prefixes.below[prefixes.strength][place] * this.words);
    for (let at = 0; at < this.open.length; at++) this.open[at] = wanted[at % this.words];
  }

  growHorizontally(drafts: Draft[]): void {
    const { column } = this;
    const undecided = drafts.filter((draft) => draft.cells[column] === FREE);
    for (const draft of drafts) {
      if (draft.cells[column] !== FREE) this.close(this.prefixesOf(draft), draft.cells[column]);
    }
    for (const draft of undecided) {
      const prefixes = this.prefixesOf(draft);
      countOpen(prefixes, this.open, this.words, this.gains.fill(0));
      for (let value = this.bestValue(); value >= 0; value = this.bestValue()) {
        this.gains[value] = 0;
        if (!draft.trySet([[column, value]])) continue;
        this.close(prefixes, value);
        break;
      }
    }
  }

  growVertically(drafts: Draft[]): void {
    const { part, open, words, context } = this;
    const columns = [...this.prefixes.columns.subarray(0, this.place), this.column];
    const hasRoom = (draft: Draft): boolean => columns.some((column) => draft.cells[column] === FREE);
    const withRoom = drafts.filter(hasRoom);
    const sets = new RowSets(part.sizes, withRoom.length);
    withRoom.forEach((draft, row) => sets.toggleRow(row, draft.cells));

    const fit = (cells: Cells): boolean => {
      for (let row = sets.next(cells, 0, true); row >= 0; row = sets.next(cells, row + 1, true)) {
        const fresh = cells.filter(([column]) => withRoom[row].cells[column] === FREE);
        if (!withRoom[row].trySet(fresh)) continue;
        for (const [column, value] of fresh) {
          sets.toggle(row, column, FREE);
          sets.toggle(row, column, value);
        }
        return true;
      }
      return false;
    };

    for (let at = 0; at < open.length; at++) {
      if (open[at] === 0) continue;
      const prefix = this.prefixes.cellsOf((at / words) | 0);
      if (!this.isAsked(prefix)) continue;
      for (let bits = open[at]; bits !== 0; bits &= bits - 1) {
        const cells: Cells = [...prefix, [this.column, 32 * (at % words) + lowestBit(bits)]];
        context.meter.spend(WORK.ipog.placeCombination(sets.words));
        if (sets.next(cells, 0, false) >= 0 || !context.solver.allows(cells) || fit(cells)) continue;
        const draft = Draft.empty(context.solver, part.sizes, context.random);
        draft.trySet(cells);
        drafts.push(draft);
        context.onRow?.(drafts.length);
        if (hasRoom(draft)) sets.toggleRow(withRoom.push(draft) - 1, draft.cells);
      }
    }
  }

  private isAsked(prefix: Cells): boolean {
    return (
      prefix.every(([column, value]) => value !== this.part.inactiveValues[column]) &&
      !isExcepted(this.block, [...prefix.map(([column]) => column), this.column])
    );
  }

  private prefixesOf(draft: Draft): Int32Array {
    const prefixes = this.prefixes.combinationsOf(draft.cells, this.place);
    this.context.meter.spend(WORK.ipog.listPrefixes(prefixes.length));
    return prefixes;
  }

  /** The value that gains most, and among those the least used; -1 if none gains anything. */
  private bestValue(): number {
    const { gains, uses } = this;
    let best = -1;
    const first = this.context.random.below(this.size);
    for (let i = 0; i < this.size; i++) {
      const value = (first + i) % this.size;
      const lead = best < 0 ? 1 : gains[value] - gains[best] || uses[best] - uses[value];
      if (gains[value] > 0 && lead > 0) best = value;
    }
    return best;
  }

  private close(prefixes: Int32Array, value: number): void {
    const { open, words } = this;
    const word = value >>> 5;
    const others = ~(1 << value);
    for (let i = 0; i < prefixes.length; i++) open[prefixes[i] * words + word] &= others;
    this.uses[value]++;
  }
}

function countOpen(prefixes: Int32Array, open: Int32Array, words: number, gains: Int32Array): void {
  for (let word = 0; word < words; word++) {
    for (let i = 0; i < prefixes.length; i++) {
      for (let bits = open[prefixes[i] * words + word]; bits !== 0; bits &= bits - 1) {
        gains[32 * word + lowestBit(bits)]++;
      }
    }
  }
}
