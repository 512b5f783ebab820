import { power } from '../../../../support/exact-math.js';
import type { Meter } from '../../../../support/meter.js';
import type { IndexRow } from '../../../problem/problem.js';
import { linearRows } from '../algebra/linear-rows.js';
import type { ProjectiveSpace } from '../algebra/projective-space.js';
import { WORK } from '../work-costs.js';
import { IndependenceWalk, type RareSets } from './independence-walk.js';

/**
 * Layers that each give every column a point, with a list of the open sets of columns: those that are dependent in every
 * layer. It is a covering perfect hash family once there are none. Nothing is kept of the other sets. For example,
 * points (1,0,0), (0,1,0) and (1,1,0) are dependent: the third cell of each of that layer's rows is the sum of the
 * other two, so those three columns need another layer.
 *
 * Sherwood, Martirosyan and Colbourn, "Covering arrays of higher strength from permutation vectors", Journal of
 * Combinatorial Designs 14 (2006); Colbourn, Lanus and Sarkar, "Asymptotic and constructive methods for covering
 * perfect hash families and covering arrays", Designs, Codes and Cryptography 86 (2018).
 */
export class HashFamily {
  open: number[][] = [];
  private readonly walk: IndependenceWalk;

  private constructor(
    private readonly space: ProjectiveSpace,
    readonly points: Uint16Array[],
  ) {
    this.walk = new IndependenceWalk(space, points);
  }

  /** `points` is by layer, then column, and belongs to the family from now on. Nothing, if the meter runs out first. */
  static of(space: ProjectiveSpace, points: Uint16Array[], meter: Meter): HashFamily | undefined {
    const family = new HashFamily(space, points);
    for (let column = 0; column + space.dimension <= points[0].length; column++) {
      if (meter.exhausted) return undefined;
      family.addOpen(column, family.walk.run(column, column + 1, false, meter).open);
    }
    return family;
  }

  rareThrough(column: number, meter: Meter): RareSets {
    return this.walk.run(column, 0, true, meter);
  }

  /** Changes one entry. `open` are the sets through its column that are open afterwards, as in `RareSets`. */
  place(layer: number, column: number, point: number, open: number[], meter: Meter): void {
    this.points[layer][column] = point;
    this.replaceOpen(column, open, meter);
  }

  /** Changes a column's point in every layer. */
  placeColumn(column: number, points: number[], meter: Meter): void {
    points.forEach((point, layer) => (this.points[layer][column] = point));
    this.replaceOpen(column, this.walk.run(column, 0, false, meter).open, meter);
  }

  private replaceOpen(column: number, open: number[], meter: Meter): void {
    meter.spend(WORK.hashFamilies.replaceOpenSets(this.open.length));
    this.open = this.open.filter((set) => !set.includes(column));
    this.addOpen(column, open);
  }

  private addOpen(column: number, others: number[]): void {
    const length = this.space.dimension - 1;
    for (let at = 0; at < others.length; at += length)
      this.open.push([column, ...others.slice(at, at + length)]);
  }
}

/** The rows of a family whose layers agree on their first `shared` coordinates, and so on their first q^shared rows. */
export function familyRows(space: ProjectiveSpace, points: Uint16Array[], shared: number): IndexRow[] {
  return points.flatMap((layer, index) => {
    const vectors = Array.from(layer, (point) => space.vectorOf(point));
    return linearRows(space.field, vectors).slice(index === 0 ? 0 : power(space.field.order, shared));
  });
}
