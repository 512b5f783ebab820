import { power } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import type { IndexRow } from '../../../problem/problem.js';
import { binomial } from '../algebra/integers.js';
import { linearRows } from '../algebra/linear-rows.js';
import type { ProjectiveSpace } from '../algebra/projective-space.js';
import type { ColumnSets } from '../column-sets.js';
import { tabulate } from '../plan.js';
import { SparseSet } from '../sparse-set.js';
import { WORK } from '../work-costs.js';

/** A layer is one bit of a 16-bit mask. */
export const MAX_LAYERS = 16;

/**
 * Layers that each give every column a point, with a record of which sets of columns are independent in which layer.
 * It is a covering perfect hash family once no set is open, that is, dependent in every layer. For example,
 * points (1,0,0), (0,1,0) and (1,1,0) are dependent: the third cell of each of that layer's rows is the sum of the
 * other two, so those three columns need another layer.
 *
 * Sherwood, Martirosyan and Colbourn, "Covering arrays of higher strength from permutation vectors", Journal of
 * Combinatorial Designs 14 (2006); Colbourn, Lanus and Sarkar, "Asymptotic and constructive methods for covering
 * perfect hash families and covering arrays", Designs, Codes and Cryptography 86 (2018).
 */
export class HashFamily {
  /** For each set, a bit for each layer in which it is independent. */
  readonly masks: Uint16Array;
  readonly open: SparseSet;
  /** For each depth of the walk over sets, the other columns' points as seen from the columns chosen so far. */
  private readonly images: Uint16Array[];
  private visited = 0;

  /** `points` is by layer, then column. It belongs to the family from now on. */
  constructor(
    readonly space: ProjectiveSpace,
    readonly sets: ColumnSets,
    readonly points: Uint16Array[],
    meter: Meter,
  ) {
    this.masks = new Uint16Array(sets.count);
    this.open = new SparseSet(sets.count);
    for (let set = 0; set < sets.count; set++) this.open.add(set);
    this.images = tabulate(sets.size, () => new Uint16Array(sets.columns));
    meter.spend(WORK.hashFamilies.openAllSets(sets.count));
    for (let layer = 0; layer < points.length; layer++) {
      for (let column = 0; column + sets.size <= sets.columns; column++)
        meter.spend(this.updateSets(layer, column, column));
    }
  }

  /** Changes one entry, and gives the work that took. */
  place(layer: number, column: number, point: number): number {
    this.points[layer][column] = point;
    return this.updateSets(layer, column, 0);
  }

  /** Brings up to date the sets made of `column` and any others from `first` on, which are last in its list of sets. */
  private updateSets(layer: number, column: number, first: number): number {
    const { space, sets, images } = this;
    const points = this.points[layer];
    for (let other = first; other < sets.columns - 1; other++) {
      images[0][other] = space.project(points[column], points[other < column ? other : other + 1]);
    }
    const through = sets.through[column];
    const count = binomial(sets.columns - 1 - first, sets.size - 1);
    this.visited = through.length - count;
    this.walk(space.lower!, 0, first, through, 1 << layer);
    return WORK.hashFamilies.updateSetsOfColumn(sets.columns - first, sets.size);
  }

  private walk(space: ProjectiveSpace, depth: number, first: number, through: Int32Array, bit: number): void {
    const others = this.sets.columns - 1;
    const image = this.images[depth];
    if (space.lower === undefined) return this.markPairs(image, first, through, bit);
    const next = this.images[depth + 1];
    for (let chosen = first; chosen + space.dimension <= others; chosen++) {
      const center = image[chosen];
      for (let other = chosen + 1; other < others; other++) next[other] = space.project(center, image[other]);
      this.walk(space.lower, depth + 1, chosen + 1, through, bit);
    }
  }

  /** On a line, two points are independent when they differ and neither is 0. */
  private markPairs(image: Uint16Array, first: number, through: Int32Array, bit: number): void {
    const { masks, open } = this;
    const others = this.sets.columns - 1;
    let visited = this.visited;
    for (let left = first; left < others; left++) {
      const a = image[left];
      for (let right = left + 1; right < others; right++) {
        const set = through[visited++];
        const elsewhere = masks[set] & ~bit;
        const here = bit & ((-a & -image[right] & -(a ^ image[right])) >> 31);
        if (elsewhere === 0 && here !== masks[set]) {
          if (here === 0) open.add(set);
          else open.remove(set);
        }
        masks[set] = elsewhere | here;
      }
    }
    this.visited = visited;
  }
}

/** The rows of a family whose layers agree on their first `shared` coordinates, and so on their first q^shared rows. */
export function familyRows(space: ProjectiveSpace, points: Uint16Array[], shared: number): IndexRow[] {
  return points.flatMap((layer, index) => {
    const vectors = Array.from(layer, (point) => space.vectorOf(point));
    return linearRows(space.field, vectors).slice(index === 0 ? 0 : power(space.field.order, shared));
  });
}
