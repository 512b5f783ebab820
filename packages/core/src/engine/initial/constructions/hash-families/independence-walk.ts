import { lowestBit } from '../../../../support/bits.js';
import type { Meter } from '../../../../support/meter.js';
import type { ProjectiveSpace } from '../algebra/projective-space.js';
import { tabulate } from '../plan.js';
import { WORK } from '../work-costs.js';

/** The sets through one column that at most one layer holds independent. Each is listed as its other columns. */
export interface RareSets {
  open: number[];
  /** By layer. */
  heldOnlyBy: number[][];
}

/**
 * Goes through the sets of columns that hold one column, in all layers of a family at once. Each column that it takes is
 * projected away, until the points of the others lie on a line. There, two are independent when they differ and neither
 * is 0, which it tells for 32 last columns at a step.
 */
export class IndependenceWalk {
  private readonly layers: number;
  /** The columns that a set may have, besides the one that it must. */
  private readonly others: Int32Array;
  private count = 0;
  /** For each depth, then for each of `others` and each layer: its point, as seen from the columns taken so far. */
  private readonly images: Uint16Array[];
  private readonly taken: number[] = [];
  /** For each layer and each point of the line, the later of `others` that are independent of it. */
  private readonly partners: Int32Array;
  private readonly linePoints: number;
  private found!: RareSets;
  private wantsHeld = false;

  /** `points` is by layer, then column, and may change between runs. */
  constructor(
    private readonly space: ProjectiveSpace,
    private readonly points: Uint16Array[],
  ) {
    const columns = points[0].length;
    this.layers = points.length;
    this.others = new Int32Array(columns);
    this.images = tabulate(space.dimension - 2, () => new Uint16Array(columns * this.layers));
    this.linePoints = space.field.order + 2;
    this.partners = new Int32Array(this.layers * this.linePoints);
  }

  /** Looks at the sets made of `column` and any others from `first` on. Without `wantsHeld` it lists only the open ones. */
  run(column: number, first: number, wantsHeld: boolean, meter: Meter): RareSets {
    const { space, points, layers, others, images } = this;
    this.count = 0;
    for (let other = first; other < points[0].length; other++) {
      if (other === column) continue;
      for (let layer = 0; layer < layers; layer++)
        images[0][this.count * layers + layer] = space.project(points[layer][column], points[layer][other]);
      others[this.count++] = other;
    }
    this.wantsHeld = wantsHeld;
    this.found = { open: [], heldOnlyBy: points.map(() => []) };
    this.take(space.lower!, 0);
    meter.spend(WORK.hashFamilies.walkSetsOfColumn(this.count + 1, space.dimension, layers));
    return this.found;
  }

  private take(space: ProjectiveSpace, first: number): void {
    const { count, layers, taken } = this;
    const image = this.images[taken.length];
    if (space.lower === undefined) return this.takePairs(image, first);
    const next = this.images[taken.length + 1];
    for (let place = first; place + space.dimension <= count; place++) {
      for (let layer = 0; layer < layers; layer++)
        space.projectAll(image, place * layers + layer, layers, count * layers, next);
      taken.push(this.others[place]);
      this.take(space.lower, place + 1);
      taken.pop();
    }
  }

  /** For each word of last columns, it goes down through the columns before them. */
  private takePairs(image: Uint16Array, first: number): void {
    const { layers, linePoints, partners } = this;
    for (let end = this.count; end > first + 1; end -= 32) {
      const start = Math.max(first + 1, end - 32);
      // At first `partners` has the columns that lie on each point.
      partners.fill(0);
      for (let place = start; place < end; place++) {
        for (let layer = 0, at = place * layers; layer < layers; layer++, at++)
          partners[layer * linePoints + image[at]] |= 1 << (place - start);
      }
      for (let zero = 0; zero < partners.length; zero += linePoints) {
        for (let at = zero + 1; at < zero + linePoints; at++) partners[at] = ~(partners[at] | partners[zero]);
        partners[zero] = 0;
      }

      const inWord = -1 >>> (32 - (end - start));
      for (let place = first; place < end - 1; place++) {
        let once = 0;
        let twice = 0;
        for (let layer = 0, at = place * layers; layer < layers; layer++, at++) {
          const independent = partners[layer * linePoints + image[at]];
          twice |= once & independent;
          once |= independent;
        }
        const later = place < start ? inWord : inWord & (-2 << (place - start));
        const rare = later & ~(this.wantsHeld ? twice : once);
        if (rare !== 0) this.list(image, place, start, rare);
      }
    }
  }

  private list(image: Uint16Array, place: number, start: number, rare: number): void {
    const { layers, linePoints, partners, found, others, taken } = this;
    for (let layer = 0, rest = rare; rest !== 0; layer++) {
      const isOpen = layer === layers;
      const list = isOpen ? found.open : found.heldOnlyBy[layer];
      let bits = isOpen ? rest : rest & partners[layer * linePoints + image[place * layers + layer]];
      for (rest ^= bits; bits !== 0; bits &= bits - 1) {
        for (let j = 0; j < taken.length; j++) list.push(taken[j]);
        list.push(others[place], others[start + lowestBit(bits)]);
      }
    }
  }
}
