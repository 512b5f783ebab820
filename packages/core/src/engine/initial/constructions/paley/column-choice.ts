import type { Meter } from '../../../../support/meter.js';
import { nextSet } from '../../../problem/blocks.js';
import { type Shape, tabulate } from '../plan.js';
import { WORK } from '../work-costs.js';
import type { PaleyPool, Prefix } from './paley-pool.js';

/** A column that was swapped in or out stays so for this many swaps. */
const TABU_SWAPS = 4;
/** The search ends after this many swaps for each column without a better choice. */
const PATIENCE = 3;

/** Some columns of a pool, and the sets of them that lack a combination, by their places among the chosen. */
export interface Choice {
  chosen: number[];
  openSets: number[][];
}

/** Chooses columns of a pool so that few of their sets are open: one by one at first, and then by the best swaps. */
export class ColumnChoice {
  private chosen: number[] = [];
  private open: number[][] = [];
  /** For each column that is not chosen, the sets that choosing it would open. */
  private readonly openWith: Map<number, number[][]>;
  private readonly lastSwaps: number[] = [];

  constructor(
    private readonly pool: PaleyPool,
    private readonly shape: Shape,
  ) {
    this.openWith = new Map(tabulate(pool.width, (column) => [column, []]));
  }

  /** Gives nothing if the meter runs out before there are enough columns. */
  run(meter: Meter): Choice | undefined {
    const { columns } = this.shape;
    let best: Choice | undefined;
    for (let idle = 0; idle < PATIENCE * columns && best?.openSets.length !== 0; idle++) {
      const column = this.chosen.length < columns ? this.bestAddition() : this.makeRoom(meter);
      if (column === undefined) break;
      this.open = this.open.concat(this.openWith.get(column)!);
      this.openWith.delete(column);
      const { chosen, open } = this;
      if (chosen.push(column) === columns && open.length < (best?.openSets.length ?? Infinity)) {
        best = { chosen: [...chosen], openSets: open.map((set) => set.map((each) => chosen.indexOf(each))) };
        idle = 0;
      }
      if (!this.findOpenWithLast(meter)) break;
    }
    return best;
  }

  private bestAddition(): number {
    return [...this.openWith].reduce((best, each) => (each[1].length < best[1].length ? each : best))[0];
  }

  /** Finds the best swap, takes its old column out, and gives its new one. */
  private makeRoom(meter: Meter): number | undefined {
    const { openWith, lastSwaps } = this;
    const tabu = lastSwaps.slice(-2 * TABU_SWAPS);
    const closed = this.countByColumn(this.open);
    let best: { out: number; into: number; change: number } | undefined;
    for (const [into, sets] of openWith) {
      meter.spend(WORK.paley.judgeSwaps(sets.length, this.pool.width));
      const spared = this.countByColumn(sets);
      for (const out of this.chosen) {
        const change = sets.length - spared[out] - closed[out];
        if (change < (best?.change ?? Infinity) && !tabu.includes(out) && !tabu.includes(into))
          best = { out, into, change };
      }
    }
    if (!best) return undefined;

    const { out, into } = best;
    const without = (sets: number[][]): number[][] => sets.filter((set) => !set.includes(out));
    for (const [column, sets] of openWith) openWith.set(column, without(sets));
    openWith.set(
      out,
      this.open.filter((set) => set.includes(out)),
    );
    this.open = without(this.open);
    this.chosen = this.chosen.filter((column) => column !== out);
    lastSwaps.push(out, into);
    return into;
  }

  private countByColumn(sets: number[][]): Int32Array {
    const counts = new Int32Array(this.pool.width);
    for (const set of sets) for (const column of set) counts[column]++;
    return counts;
  }

  /** Brings `openWith` up to date with the column that was chosen last, unless the meter runs out. */
  private findOpenWithLast(meter: Meter): boolean {
    const { chosen, openWith } = this;
    const pivot = chosen.at(-1)!;
    const length = this.shape.strength - 2;
    function* prefixes(): Generator<Prefix> {
      const places = tabulate(length, (place) => place);
      const prefix = { columns: [...places], changed: chosen.length > length ? 0 : -1 };
      for (; prefix.changed >= 0; prefix.changed = nextSet(places, chosen.length - 1)) {
        for (let j = prefix.changed; j < length; j++) prefix.columns[j] = chosen[places[j]];
        yield prefix;
      }
    }
    const note = (prefix: number[], column: number): void =>
      void openWith.get(column)?.push([...prefix, pivot, column]);
    return this.pool.findLacking(pivot, length, prefixes(), note, meter);
  }
}
