import { power } from '../../../../support/exact-math.js';
import type { GaloisField } from './galois-field.js';

/** Spaces of up to this many points remember their projections. */
const MEMO_POINTS = 1500;

/**
 * The vectors over a small field, up to a scalar. Each point is held with 1 as its first nonzero coordinate, and they
 * are numbered in lexicographic order. Point 0 stands for the zero vector.
 */
export class ProjectiveSpace {
  /** The points, with the zero vector. */
  readonly size: number;
  /** The coordinates of each point in turn. */
  readonly coordinates: Uint8Array;
  /** The space of one dimension fewer, where projections land. */
  readonly lower?: ProjectiveSpace;
  private readonly order: number;
  /** By the number whose digits are a vector's coordinates. */
  private readonly pointOf: Uint16Array;
  /** These two are indexed by `a * order + b`. */
  private readonly products: Uint8Array;
  private readonly differences: Uint8Array;
  /** One more than each projection that is known. */
  private readonly projections?: Uint16Array;
  private readonly matrix: Uint8Array;
  private readonly pivots: Uint8Array;

  constructor(
    readonly field: GaloisField,
    readonly dimension: number,
  ) {
    const order = (this.order = field.order);
    const table = (operate: (a: number, b: number) => number): Uint8Array =>
      new Uint8Array(order * order).map((_, index) => operate(Math.floor(index / order), index % order));
    this.products = table((a, b) => field.multiply(a, b));
    this.differences = table((a, b) => field.add(a, field.negate(b)));
    this.size = 1 + countPoints(order, dimension);
    this.coordinates = new Uint8Array(this.size * dimension);
    this.pointOf = new Uint16Array(power(order, dimension));
    this.listPoints();
    if (dimension > 2) this.lower = new ProjectiveSpace(field, dimension - 1);
    if (dimension > 2 && this.size <= MEMO_POINTS) this.projections = new Uint16Array(power(this.size, 2));
    this.matrix = new Uint8Array(dimension * dimension);
    this.pivots = new Uint8Array(dimension);
  }

  vectorOf(point: number): number[] {
    return [...this.coordinates.subarray(point * this.dimension, (point + 1) * this.dimension)];
  }

  /**
   * Where a point lands when the space is projected from `center`. Points are independent of it and of each other
   * exactly when their images are independent.
   */
  project(center: number, point: number): number {
    const { projections } = this;
    if (projections === undefined) return this.eliminate(center, point);
    return (projections[center * this.size + point] ||= 1 + this.eliminate(center, point)) - 1;
  }

  /** Projects every `step`th point after `points[at]` from that one, up to `end`, into the same places of `images`. */
  projectAll(points: Uint16Array, at: number, step: number, end: number, images: Uint16Array): void {
    const { projections } = this;
    const center = points[at];
    const start = center * this.size;
    for (let next = at + step; next < end; next += step) {
      const known = projections === undefined ? 0 : projections[start + points[next]];
      images[next] = known > 0 ? known - 1 : this.project(center, points[next]);
    }
  }

  /** Is a point at right angles to another? Every point is to 0. */
  isOn(normal: number, point: number): boolean {
    const { coordinates, dimension } = this;
    return this.negatedProduct(coordinates, normal * dimension, coordinates, point * dimension) === 0;
  }

  /** The point at right angles to `dimension − 1` others, or 0 if they are dependent. */
  normalTo(points: Int32Array): number {
    const { coordinates, dimension, order, products, differences, matrix, pivots } = this;
    // The rows of the matrix are a basis of all that is at right angles to the points so far.
    matrix.fill(0);
    for (let row = 0; row < dimension; row++) matrix[row * dimension + row] = 1;
    for (let rows = dimension; rows > 1; rows--) {
      let pivot = -1;
      const pointStart = points[dimension - rows] * dimension;
      for (let row = 0; row < rows; row++) {
        pivots[row] = this.negatedProduct(matrix, row * dimension, coordinates, pointStart);
        if (pivots[row] !== 0) pivot = row;
      }
      if (pivot < 0) return 0;
      const inverse = this.field.invert(pivots[pivot]);
      for (let row = 0; row < pivot; row++) {
        const scaled = products[pivots[row] * order + inverse] * order;
        for (let i = 0; scaled > 0 && i < dimension; i++) {
          const cell = row * dimension + i;
          matrix[cell] = differences[matrix[cell] * order + products[scaled + matrix[pivot * dimension + i]]];
        }
      }
      for (let i = 0; i < dimension; i++) matrix[pivot * dimension + i] = matrix[(rows - 1) * dimension + i];
    }
    let code = 0;
    for (let i = 0; i < dimension; i++) code = code * order + matrix[i];
    return this.pointOf[code];
  }

  /** The points at right angles to a point that is not 0. */
  hyperplane(normal: number): Uint16Array {
    const points = new Uint16Array(countPoints(this.order, this.dimension - 1));
    for (let point = 1, count = 0; point < this.size; point++)
      if (this.isOn(normal, point)) points[count++] = point;
    return points;
  }

  private negatedProduct(left: Uint8Array, leftStart: number, right: Uint8Array, rightStart: number): number {
    const { dimension, order, products, differences } = this;
    let sum = 0;
    for (let i = 0; i < dimension; i++) {
      sum = differences[sum * order + products[left[leftStart + i] * order + right[rightStart + i]]];
    }
    return sum;
  }

  private eliminate(center: number, point: number): number {
    if (center === 0) return 0;
    const { coordinates, dimension, order, products, differences } = this;
    let code = 0;
    let i = 0;
    for (; coordinates[center * dimension + i] === 0; i++)
      code = code * order + coordinates[point * dimension + i];
    const scaled = coordinates[point * dimension + i] * order;
    for (i++; i < dimension; i++) {
      const multiple = products[scaled + coordinates[center * dimension + i]];
      code = code * order + differences[coordinates[point * dimension + i] * order + multiple];
    }
    return this.lower!.pointOf[code];
  }

  private listPoints(): void {
    const { coordinates, dimension, order, products } = this;
    let point = 1;
    for (let lead = 1; lead < power(order, dimension); lead *= order) {
      for (let code = lead; code < 2 * lead; code++, point++) {
        const vector = coordinates.subarray(point * dimension, (point + 1) * dimension);
        for (let i = dimension - 1, rest = code; i >= 0; i--, rest = Math.floor(rest / order))
          vector[i] = rest % order;
        for (let scalar = 1; scalar < order; scalar++) {
          this.pointOf[vector.reduce((sum, digit) => sum * order + products[scalar * order + digit], 0)] =
            point;
        }
      }
    }
  }
}

/** The number of points in a projective space of vectors of that length. */
export function countPoints(order: number, dimension: number): number {
  return (power(order, dimension) - 1) / (order - 1);
}
