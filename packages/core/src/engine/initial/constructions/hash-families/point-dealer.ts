import { power } from '../../../../support/exact-math.js';
import type { Random } from '../../../../support/random.js';
import { countPoints, type ProjectiveSpace } from '../algebra/projective-space.js';
import { tabulate } from '../plan.js';
import type { Outline } from './forecast.js';

export type FamilyShape = Pick<Outline, 'columns' | 'layers' | 'shared'>;

/** Draws the points of a family at random. All points of a column come from one block, so they agree on the shared coordinates. */
export class PointDealer {
  /** The points with the same shared coordinates are consecutive: so many at a time, from `firstPoint` on. */
  readonly blockLength: number;
  private readonly firstPoint: number;

  constructor(
    readonly space: ProjectiveSpace,
    readonly shape: FamilyShape,
    private readonly random: Random,
  ) {
    const { size, field, dimension } = space;
    const { shared } = shape;
    this.blockLength = shared === 0 ? size - 1 : power(field.order, dimension - shared);
    this.firstPoint = shared === 0 ? 1 : 1 + countPoints(field.order, dimension - shared);
  }

  /** The first point of the block that this one is in. */
  blockStart(point: number): number {
    return point - ((point - this.firstPoint) % this.blockLength);
  }

  /** Points by layer, then column. `blocks` has one for each column, if they were chosen. */
  drawLayers(blocks?: number[]): Uint16Array[] {
    const { columns, layers, shared } = this.shape;
    if (shared === 0) return tabulate(layers, () => Uint16Array.from(this.dealLayer()));
    const drawn = tabulate(columns, (column) => this.drawColumn(blocks?.[column]));
    return tabulate(layers, (layer) => Uint16Array.from(drawn, (points) => points[layer]));
  }

  /** A point for each layer, all from one block. */
  drawColumn(
    block: number = this.random.below((this.space.size - this.firstPoint) / this.blockLength),
  ): number[] {
    const first = this.firstPoint + block * this.blockLength;
    return tabulate(this.shape.layers, () => first + this.random.below(this.blockLength));
  }

  /** No point comes again before all have come. Near as many columns as points, that leaves several times fewer sets open. */
  private dealLayer(): number[] {
    const deck = this.random.shuffle(tabulate(this.blockLength, (index) => this.firstPoint + index));
    return this.random.shuffle(tabulate(this.shape.columns, (column) => deck[column % deck.length]));
  }
}
