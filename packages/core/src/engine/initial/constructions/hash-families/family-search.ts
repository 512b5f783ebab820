import { exp, power } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import type { Random } from '../../../../support/random.js';
import { countPoints, ProjectiveSpace } from '../algebra/projective-space.js';
import { ColumnSets } from '../column-sets.js';
import { tabulate } from '../plan.js';
import { WORK } from '../work-costs.js';
import { HashFamily } from './hash-family.js';
import { PointScorer } from './point-scorer.js';

/** The temperature, in open sets, and what each rejected move in a row adds to it so that the search never stalls. */
const TEMPERATURE = 0.45;
const WARMING = 0.15;
/** The steps for each entry that a run may go without progress. Only small families ever take so many. */
const PATIENCE = 8;
/** The share of steps that redraw a whole column, where that is the only way to change its shared coordinates. */
const REDRAWS = 0.25;
/** The passes over every entry that choosing the shared coordinates may cost, at the expense of the search itself. */
const SHARED_PASSES = 10;

/** A family as it was at one moment. */
export interface Snapshot {
  points: Uint16Array[];
  openSets: Int32Array;
}

interface Move {
  layer: number;
  point: number;
  /** How many more sets it leaves open. */
  cost: number;
}

/**
 * Anneals a family towards no open sets. Each step takes a column of an open set and finds the best other point for it
 * in any layer. The layers can be made to agree on their first `shared` coordinates, which saves rows.
 *
 * Colbourn and Lanus, "Subspace restrictions and affine composition for covering perfect hash families", The Art of
 * Discrete and Applied Mathematics 1 (2018).
 */
export class FamilySearch {
  /** The state with the fewest open sets so far. */
  best: Snapshot;
  private readonly family: HashFamily;
  /** The points with the same shared coordinates are consecutive: so many at a time, from `firstPoint` on. */
  private readonly blockLength: number;
  private readonly firstPoint: number;
  /** Chooses shared coordinates that leave few sets dependent, by searching them as a family of one layer. */
  private readonly sharedSearch?: FamilySearch;
  private rejections = 0;
  private fewestThisRun = Infinity;
  private stepsWithoutGain = 0;

  constructor(
    private readonly scorer: PointScorer,
    private readonly sets: ColumnSets,
    private readonly layers: number,
    private readonly shared: number,
    private readonly random: Random,
    meter: Meter,
  ) {
    const { size, field, dimension } = scorer.space;
    this.blockLength = shared === 0 ? size - 1 : power(field.order, dimension - shared);
    this.firstPoint = shared === 0 ? 1 : 1 + countPoints(field.order, dimension - shared);
    if (shared > 2) {
      const inner = new PointScorer(new ProjectiveSpace(field, shared));
      this.sharedSearch = new FamilySearch(inner, new ColumnSets(sets.columns, shared), 1, 0, random, meter);
    }
    const columns = this.drawColumns(meter);
    const points = tabulate(layers, (layer) => Uint16Array.from(columns, (column) => column[layer]));
    this.family = new HashFamily(scorer.space, sets, points, meter);
    this.best = this.snapshot();
  }

  /** Searches until no set is open or the meter runs out. It can be run again to go on. */
  run(meter: Meter): void {
    const { family, sets, random } = this;
    const { open } = family;
    while (open.size > 0 && !meter.exhausted) {
      const column = sets.members[open.items[random.below(open.size)] * sets.size + random.below(sets.size)];
      if (this.stepsWithoutGain > PATIENCE * this.layers * sets.columns) {
        this.drawColumns(meter).forEach((points, each) => this.placeColumn(each, points, meter));
        this.fewestThisRun = Infinity;
      } else if (this.shared > 1 && random.fraction() < REDRAWS) {
        this.redraw(column, meter);
      } else {
        const move = this.bestMove(column, meter);
        if (this.accepts(move.cost)) meter.spend(family.place(move.layer, column, move.point));
      }
      this.stepsWithoutGain = open.size < this.fewestThisRun ? 0 : this.stepsWithoutGain + 1;
      this.fewestThisRun = Math.min(this.fewestThisRun, open.size);
      if (open.size < this.best.openSets.length) {
        this.best = this.snapshot();
        meter.spend(WORK.hashFamilies.takeSnapshot(open.size));
      }
    }
  }

  private accepts(cost: number): boolean {
    const accepted =
      cost <= 0 || this.random.fraction() < exp(-cost / (TEMPERATURE + WARMING * this.rejections));
    this.rejections = accepted ? 0 : this.rejections + 1;
    return accepted;
  }

  private bestMove(column: number, meter: Meter): Move {
    const { family, random, blockLength } = this;
    const { masks, points } = family;
    const through = this.sets.through[column];
    const open: number[] = [];
    const heldOnlyBy = points.map((): number[] => []);
    for (let i = 0; i < through.length; i++) {
      const mask = masks[through[i]];
      if ((mask & (mask - 1)) === 0) (mask === 0 ? open : heldOnlyBy[31 - Math.clz32(mask)]).push(through[i]);
    }
    meter.spend(WORK.hashFamilies.findSetsToScore(through.length));

    const best = { layer: 0, point: 0, cost: Infinity };
    let ties = 0;
    for (let layer = 0; layer < points.length; layer++) {
      const scores = this.scorer.score(family, layer, column, open.concat(heldOnlyBy[layer]), meter);
      const current = points[layer][column];
      const first = current - ((current - this.firstPoint) % blockLength);
      for (let point = first; point < first + blockLength; point++) {
        const cost = scores[point] - scores[current];
        if (cost > best.cost || point === current) continue;
        if (cost < best.cost) ties = 0;
        if (random.below(++ties) > 0) continue;
        best.layer = layer;
        best.point = point;
        best.cost = cost;
      }
      meter.spend(WORK.hashFamilies.pickBestPoint(blockLength));
    }
    return best;
  }

  /** Draws a column afresh, improves it while any move helps, and then keeps it or puts the old one back. */
  private redraw(column: number, meter: Meter): void {
    const { family } = this;
    const openBefore = family.open.size;
    const before = family.points.map((layer) => layer[column]);
    this.placeColumn(column, this.drawColumn(), meter);
    for (let move = this.bestMove(column, meter); move.cost < 0; move = this.bestMove(column, meter)) {
      meter.spend(family.place(move.layer, column, move.point));
    }
    if (!this.accepts(family.open.size - openBefore)) this.placeColumn(column, before, meter);
  }

  private placeColumn(column: number, points: number[], meter: Meter): void {
    points.forEach((point, layer) => meter.spend(this.family.place(layer, column, point)));
  }

  private drawColumns(meter: Meter): number[][] {
    const { sharedSearch, sets, layers } = this;
    if (sharedSearch === undefined) return tabulate(sets.columns, () => this.drawColumn());
    const workPerPass = WORK.hashFamilies.expectedChangeOfEveryEntry(layers, sets.columns, sets.size);
    sharedSearch.run(meter.portion(SHARED_PASSES * workPerPass));
    return Array.from(sharedSearch.best.points[0], (point) => this.drawColumn(point - 1));
  }

  /** A point for each layer, all from one block. */
  private drawColumn(
    block = this.random.below((this.scorer.space.size - this.firstPoint) / this.blockLength),
  ): number[] {
    const first = this.firstPoint + block * this.blockLength;
    return tabulate(this.layers, () => first + this.random.below(this.blockLength));
  }

  private snapshot(): Snapshot {
    const { points, open } = this.family;
    return { points: points.map((layer) => layer.slice()), openSets: open.items.slice(0, open.size) };
  }
}
