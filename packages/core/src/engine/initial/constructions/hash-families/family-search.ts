import { exp } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import type { Random } from '../../../../support/random.js';
import { ProjectiveSpace } from '../algebra/projective-space.js';
import { WORK } from '../work-costs.js';
import { HashFamily } from './hash-family.js';
import { type FamilyShape, PointDealer } from './point-dealer.js';
import { PointScorer } from './point-scorer.js';

/** The temperature, in open sets, and what each rejected move in a row adds to it so that the search never stalls. */
const TEMPERATURE = 0.45;
const WARMING = 0.15;
/** The steps for each entry that a run may go without progress. Only small families ever take so many. */
const PATIENCE = 8;
/** The share of steps that redraw a whole column, where that is the only way to change its shared coordinates. */
const REDRAWS = 0.25;
/** Choosing the shared coordinates may cost so many passes over every entry, and this share of the work that is left. */
const SHARED_CHOICE = { passes: 10, share: 0.25 };

/** A family as it was at one moment. */
export interface Snapshot {
  points: Uint16Array[];
  openSets: number[][];
}

interface Move {
  layer: number;
  point: number;
  /** How many more sets it leaves open. */
  cost: number;
  /** The sets through the column that depend on this layer, as in `RareSets`, and their normals in it. */
  sets: number[];
  normals: number[];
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
  private rejections = 0;
  private fewestThisRun = Infinity;
  private stepsWithoutGain = 0;

  private constructor(
    private readonly scorer: PointScorer,
    private readonly dealer: PointDealer,
    private readonly drawFamily: (meter: Meter) => HashFamily | undefined,
    private family: HashFamily,
    private readonly random: Random,
  ) {
    this.best = this.snapshot();
  }

  /** A search from a random family. Nothing, if the meter runs out before its open sets are known. */
  static begin(
    scorer: PointScorer,
    shape: FamilyShape,
    random: Random,
    meter: Meter,
  ): FamilySearch | undefined {
    const { space } = scorer;
    const { columns, layers, shared } = shape;
    const dealer = new PointDealer(space, shape, random);
    // Shared coordinates that leave few sets dependent are found by searching them as a family of one layer.
    const inner = shared > 2 ? new PointScorer(new ProjectiveSpace(space.field, shared)) : undefined;
    const sharedSearch = inner && FamilySearch.begin(inner, { columns, layers: 1, shared: 0 }, random, meter);
    const choosing =
      SHARED_CHOICE.passes * WORK.hashFamilies.expectedChangeOfEveryEntry(layers, columns, space.dimension);
    const drawFamily = (own: Meter): HashFamily | undefined => {
      sharedSearch?.run(own.portion(Math.min(choosing, SHARED_CHOICE.share * own.remaining)));
      const blocks = sharedSearch && Array.from(sharedSearch.best.points[0], (point) => point - 1);
      return HashFamily.of(space, dealer.drawLayers(blocks), own);
    };
    const family = drawFamily(meter);
    return family && new FamilySearch(scorer, dealer, drawFamily, family, random);
  }

  /** Searches until no set is open or the meter runs out. It can be run again to go on. */
  run(meter: Meter): void {
    const { random } = this;
    const { layers, columns, shared } = this.dealer.shape;
    while (this.family.open.length > 0 && !meter.exhausted) {
      const set = this.family.open[random.below(this.family.open.length)];
      const column = set[random.below(set.length)];
      if (this.stepsWithoutGain > PATIENCE * layers * columns) {
        const family = this.drawFamily(meter);
        if (!family) return;
        this.family = family;
        this.fewestThisRun = Infinity;
      } else if (shared > 1 && random.fraction() < REDRAWS) {
        this.redraw(column, meter);
      } else {
        const move = this.bestMove(column, meter);
        if (this.accepts(move.cost)) this.make(move, column, meter);
      }
      const open = this.family.open.length;
      this.stepsWithoutGain = open < this.fewestThisRun ? 0 : this.stepsWithoutGain + 1;
      this.fewestThisRun = Math.min(this.fewestThisRun, open);
      if (open < this.best.openSets.length) {
        this.best = this.snapshot();
        meter.spend(WORK.hashFamilies.takeSnapshot(open));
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
    const { family, scorer, random, dealer } = this;
    const { blockLength } = dealer;
    const { points } = family;
    const { open, heldOnlyBy } = family.rareThrough(column, meter);
    let best: Move = { layer: 0, point: 0, cost: Infinity, sets: [], normals: [] };
    let ties = 0;
    for (let layer = 0; layer < points.length; layer++) {
      const sets = open.concat(heldOnlyBy[layer]);
      const normals = scorer.normalsOf(sets, points[layer], meter);
      const scores = scorer.score(normals, meter);
      const current = points[layer][column];
      const first = dealer.blockStart(current);
      for (let point = first; point < first + blockLength; point++) {
        const cost = scores[point] - scores[current];
        if (cost > best.cost || point === current) continue;
        if (cost < best.cost) ties = 0;
        if (random.below(++ties) === 0) best = { layer, point, cost, sets, normals };
      }
      meter.spend(WORK.hashFamilies.pickBestPoint(blockLength));
    }
    return best;
  }

  private make({ layer, point, sets, normals }: Move, column: number, meter: Meter): void {
    const { space } = this.scorer;
    const length = space.dimension - 1;
    const open: number[] = [];
    normals.forEach((normal, index) => {
      if (space.isOn(normal, point)) open.push(...sets.slice(index * length, (index + 1) * length));
    });
    meter.spend(WORK.hashFamilies.findOpenAfterMove(normals.length));
    this.family.place(layer, column, point, open, meter);
  }

  /** Draws a column afresh, improves it while any move helps, and then keeps it or puts the old one back. */
  private redraw(column: number, meter: Meter): void {
    const { family } = this;
    const openBefore = family.open.length;
    const before = family.points.map((layer) => layer[column]);
    family.placeColumn(column, this.dealer.drawColumn(), meter);
    for (let move = this.bestMove(column, meter); move.cost < 0; move = this.bestMove(column, meter))
      this.make(move, column, meter);
    if (!this.accepts(family.open.length - openBefore)) family.placeColumn(column, before, meter);
  }

  private snapshot(): Snapshot {
    const { points, open } = this.family;
    return { points: points.map((layer) => layer.slice()), openSets: open.slice() };
  }
}
