import { exp, power } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import type { Random } from '../../../../support/random.js';
import { countPoints, ProjectiveSpace } from '../algebra/projective-space.js';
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
  private family: HashFamily;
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
    private readonly columns: number,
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
      this.sharedSearch = new FamilySearch(inner, columns, 1, 0, random, meter);
    }
    this.family = this.drawFamily(meter);
    this.best = this.snapshot();
  }

  /** Searches until no set is open or the meter runs out. It can be run again to go on. */
  run(meter: Meter): void {
    const { random } = this;
    while (this.family.open.length > 0 && !meter.exhausted) {
      const set = this.family.open[random.below(this.family.open.length)];
      const column = set[random.below(set.length)];
      if (this.stepsWithoutGain > PATIENCE * this.layers * this.columns) {
        this.family = this.drawFamily(meter);
        this.fewestThisRun = Infinity;
      } else if (this.shared > 1 && random.fraction() < REDRAWS) {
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
    const { family, scorer, random, blockLength } = this;
    const { points } = family;
    const { open, heldOnlyBy } = family.rareThrough(column, meter);
    let best: Move = { layer: 0, point: 0, cost: Infinity, sets: [], normals: [] };
    let ties = 0;
    for (let layer = 0; layer < points.length; layer++) {
      const sets = open.concat(heldOnlyBy[layer]);
      const normals = scorer.normalsOf(sets, points[layer], meter);
      const scores = scorer.score(normals, meter);
      const current = points[layer][column];
      const first = current - ((current - this.firstPoint) % blockLength);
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
    family.placeColumn(column, this.drawColumn(), meter);
    for (let move = this.bestMove(column, meter); move.cost < 0; move = this.bestMove(column, meter))
      this.make(move, column, meter);
    if (!this.accepts(family.open.length - openBefore)) family.placeColumn(column, before, meter);
  }

  private drawFamily(meter: Meter): HashFamily {
    const columns = this.shared > 0 ? this.drawColumns(meter) : undefined;
    const layerOf = (layer: number): number[] => columns?.map((points) => points[layer]) ?? this.dealLayer();
    return new HashFamily(
      this.scorer.space,
      tabulate(this.layers, (layer) => Uint16Array.from(layerOf(layer))),
      meter,
    );
  }

  /** No point comes again before all have come. Near as many columns as points, that leaves several times fewer sets open. */
  private dealLayer(): number[] {
    const deck = this.random.shuffle(tabulate(this.blockLength, (index) => this.firstPoint + index));
    return this.random.shuffle(tabulate(this.columns, (column) => deck[column % deck.length]));
  }

  private drawColumns(meter: Meter): number[][] {
    const { sharedSearch, columns, layers } = this;
    if (sharedSearch === undefined) return tabulate(columns, () => this.drawColumn());
    const workPerPass = WORK.hashFamilies.expectedChangeOfEveryEntry(
      layers,
      columns,
      this.scorer.space.dimension,
    );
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
    return { points: points.map((layer) => layer.slice()), openSets: open.slice() };
  }
}
