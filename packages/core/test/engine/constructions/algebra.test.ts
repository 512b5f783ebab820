import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GaloisField } from '../../../src/engine/initial/constructions/algebra/galois-field.js';
import {
  binomial,
  nextPrimePower,
  primePowerFactors,
} from '../../../src/engine/initial/constructions/algebra/integers.js';
import {
  onCopies,
  projectiveGroup,
  transitiveGroups,
} from '../../../src/engine/initial/constructions/algebra/permutation-groups.js';
import { ProjectiveSpace } from '../../../src/engine/initial/constructions/algebra/projective-space.js';
import { ColumnSets } from '../../../src/engine/initial/constructions/column-sets.js';
import { columnSets } from './brute-force.js';

describe('integers', () => {
  it('finds prime powers and counts subsets', () => {
    expect(primePowerFactors(360)).toEqual([8, 9, 5]);
    expect([1, 2, 6, 14, 24, 1000].map(nextPrimePower)).toEqual([2, 2, 7, 16, 25, 1009]);
    expect([binomial(41, 6), binomial(5, 0), binomial(3, 4)]).toEqual([4_496_388, 1, 0]);
  });
});

describe('GaloisField', () => {
  it.each([2, 3, 4, 7, 8, 9, 16, 25, 27, 243, 1009, 1024])('obeys the field laws in order %i', (order) => {
    const field = new GaloisField(order);
    const element = fc.nat(order - 1);
    fc.assert(
      fc.property(element, element, element, (a, b, c) => {
        expect(field.add(a, b)).toBe(field.add(b, a));
        expect(field.add(field.add(a, b), c)).toBe(field.add(a, field.add(b, c)));
        expect(field.multiply(a, field.add(b, c))).toBe(
          field.add(field.multiply(a, b), field.multiply(a, c)),
        );
        expect(field.add(a, field.negate(a))).toBe(0);
        if (a > 0) expect(field.multiply(a, field.invert(a))).toBe(1);
      }),
      { seed: 1 },
    );
  });
});

describe('permutation groups', () => {
  const groups = [
    ...[1, 6, 7, 8, 9].flatMap(transitiveGroups),
    projectiveGroup(5),
    projectiveGroup(6),
    onCopies(transitiveGroups(5)[1], 2, 1),
  ];

  it.each(groups)('lists a closed set of $order permutations of $points points', (group) => {
    const elements = group.elements();
    const known = new Set(elements.map(String));
    expect(known.size).toBe(group.order);
    expect(elements[0]).toEqual([...Array(group.points).keys()]);
    expect(elements.every((map) => new Set(map).size === group.points)).toBe(true);
    expect(elements.every((f) => elements.every((g) => known.has(String(f.map((x) => g[x])))))).toBe(true);
  });
});

describe('ProjectiveSpace', () => {
  it.each([
    [3, 3],
    [4, 3],
    [3, 4],
    [5, 4],
  ])('finds the hyperplane that points span, over %i elements in dimension %i', (order, dimension) => {
    const field = new GaloisField(order);
    const space = new ProjectiveSpace(field, dimension);
    const point = fc.integer({ min: 1, max: space.size - 1 });
    fc.assert(
      fc.property(fc.array(point, { minLength: dimension - 1, maxLength: dimension - 1 }), (points) => {
        let sums = [space.vectorOf(0)];
        for (const vector of points.map((each) => space.vectorOf(each))) {
          sums = sums.flatMap((sum) =>
            [...Array(order).keys()].map((scalar) =>
              sum.map((x, i) => field.add(x, field.multiply(scalar, vector[i]))),
            ),
          );
        }
        const span = new Set(sums.map(String));
        const normal = space.normalTo(Int32Array.from(points));
        expect(normal === 0).toBe(span.size < sums.length);
        if (normal === 0) return;
        const inSpan = [...Array(space.size).keys()].filter(
          (each) => each > 0 && span.has(String(space.vectorOf(each))),
        );
        expect([...space.hyperplane(normal)]).toEqual(inSpan);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('ColumnSets', () => {
  it('lists every set, and those through each column', () => {
    const sets = new ColumnSets(7, 3);
    const expected = [...columnSets(7, 3)];
    expect(expected.map((_, set) => sets.columnsOf(set))).toEqual(expected);
    expect([...sets.through[4]].map((set) => expected[set])).toEqual(
      expected.filter((set) => set.includes(4)),
    );
  });
});
