import { tabulate } from '../plan.js';
import { GaloisField } from './galois-field.js';
import { divisors, isPrimePower, smallestPrimeFactor } from './integers.js';

/** A group of permutations of 0, 1, …, `points` − 1, known by its size until its elements are needed. */
export interface PermutationGroup {
  points: number;
  order: number;
  /** The classes of points that it maps onto each other. */
  orbits: number;
  /** The points that it leaves alone while it moves others. */
  fixedPoints: number;
  /** The identity comes first. */
  elements(): number[][];
}

/** A group that can take any point to any other. */
function transitiveGroup(points: number, order: number, elements: () => number[][]): PermutationGroup {
  return { points, order, orbits: 1, fixedPoints: 0, elements };
}

/** The rotations of a cycle. */
export function cyclicGroup(points: number): PermutationGroup {
  const rotation = (shift: number): number[] => tabulate(points, (point) => (point + shift) % points);
  return transitiveGroup(points, points, () => tabulate(points, rotation));
}

/** The maps x → ax + b of a field, with `a` in the subgroup of that many multipliers: a Frobenius group. */
function affineGroup(points: number, multipliers: number): PermutationGroup {
  return transitiveGroup(points, points * multipliers, () => {
    const field = new GaloisField(points);
    return tabulate(points * multipliers, (index) => {
      const multiplier = field.powers[(Math.floor(index / points) * (points - 1)) / multipliers];
      return tabulate(points, (x) => field.add(field.multiply(multiplier, x), index % points));
    });
  });
}

/** PGL(2, q) on a field and its point at infinity. It takes any three points to any three in exactly one way. */
export function projectiveGroup(points: number): PermutationGroup {
  const infinity = points - 1;
  return transitiveGroup(points, points * (points - 1) * (points - 2), () => {
    const field = new GaloisField(infinity);
    const affine = affineGroup(infinity, infinity - 1)
      .elements()
      .map((map) => [...map, infinity]);
    const inversions = tabulate(infinity, (shift) =>
      tabulate(points, (x) => {
        if (x === infinity) return 0;
        return field.add(x, shift) === 0 ? infinity : field.invert(field.add(x, shift));
      }),
    );
    return affine.concat(
      inversions.flatMap((inversion) => affine.map((map) => inversion.map((x) => map[x]))),
    );
  });
}

/** The cyclic group on that many points, and each affine group that differs from it. */
export function transitiveGroups(points: number): PermutationGroup[] {
  if (!isPrimePower(points)) return [cyclicGroup(points)];
  const multipliers = divisors(points - 1).slice(smallestPrimeFactor(points) === points ? 1 : 0);
  return [cyclicGroup(points), ...multipliers.map((count) => affineGroup(points, count))];
}

/** The same group moving several copies of its points at once, and leaving some last points where they are. */
export function onCopies(group: PermutationGroup, copies: number, fixed: number): PermutationGroup {
  const moved = group.points * copies;
  const image = (map: number[], point: number): number =>
    point < moved ? point - (point % group.points) + map[point % group.points] : point;
  return {
    points: moved + fixed,
    order: group.order,
    orbits: group.orbits * copies + fixed,
    fixedPoints: fixed,
    elements: () => group.elements().map((map) => tabulate(moved + fixed, (point) => image(map, point))),
  };
}
