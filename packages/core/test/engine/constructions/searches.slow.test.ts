import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GaloisField } from '../../../src/engine/initial/constructions/algebra/galois-field.js';
import { ProjectiveSpace } from '../../../src/engine/initial/constructions/algebra/projective-space.js';
import { findCyclotomy } from '../../../src/engine/initial/constructions/cyclotomy.js';
import { FamilySearch } from '../../../src/engine/initial/constructions/hash-families/family-search.js';
import { findFamilies } from '../../../src/engine/initial/constructions/hash-families/find-families.js';
import { familyRows } from '../../../src/engine/initial/constructions/hash-families/hash-family.js';
import { PointScorer } from '../../../src/engine/initial/constructions/hash-families/point-scorer.js';
import { coverLeftovers } from '../../../src/engine/initial/constructions/leftovers/cover-leftovers.js';
import { ColumnChoice } from '../../../src/engine/initial/constructions/paley/column-choice.js';
import { findPaleyColumns } from '../../../src/engine/initial/constructions/paley/find-paley.js';
import { PaleyPool } from '../../../src/engine/initial/constructions/paley/paley-pool.js';
import { Planner } from '../../../src/engine/initial/constructions/planner.js';
import { findStarters } from '../../../src/engine/initial/constructions/starters/find-starters.js';
import { OrbitTable } from '../../../src/engine/initial/constructions/starters/orbit-table.js';
import { StarterSearch } from '../../../src/engine/initial/constructions/starters/starter-search.js';
import {
  columnGroups,
  imagesOf,
  valueGroups,
} from '../../../src/engine/initial/constructions/starters/symmetry.js';
import { Meter } from '../../../src/support/meter.js';
import { Random } from '../../../src/support/random.js';
import { columnSets, countMissing, expectCovering, expectSound } from './brute-force.js';

const between = (min, max) => fc.integer({ min, max });

/** The planner's best once a search has run. */
function afterSearch(find, shape, allowance, rowsToBeat = Infinity) {
  const planner = new Planner();
  find(shape, { planner, random: new Random(1), meter: new Meter(allowance), rowsToBeat });
  return planner.best(shape);
}

describe('group starters', () => {
  it('covers all that is not exempt, under any symmetry', () => {
    const choices = fc.record({
      strength: between(2, 3),
      columns: between(4, 8),
      values: between(3, 6),
      fixedValues: between(0, 2),
      skipsConstants: fc.boolean(),
      picks: fc.tuple(fc.nat(), fc.nat()),
    });
    const pick = (list, index) => list[index % list.length];
    fc.assert(
      fc.property(choices, ({ fixedValues, skipsConstants, picks, ...shape }) => {
        const { strength, columns, values } = shape;
        const columnGroup = pick(columnGroups(columns), picks[0]);
        const valueGroup = pick(valueGroups(shape, fixedValues), picks[1]);
        const symmetry = { strength, columnGroup, valueGroup, fixedValues, skipsConstants };
        const starters =
          values + Math.ceil((4 * values ** strength) / (columnGroup.order * valueGroup.order));
        const search = new StarterSearch(new OrbitTable(symmetry), starters, new Random(1));
        expect(search.run(new Meter(1e9))).toBe(true);

        const rows = imagesOf(search.starters, symmetry, columns);
        const constant = (value) => Array(columns).fill(value);
        if (skipsConstants) rows.push(...[...Array(values).keys()].map(constant));
        if (fixedValues > 0) {
          const inner = new Planner().best({ ...shape, values: fixedValues }).build();
          rows.push(
            ...inner.map((row) => row.map((value) => (value < 0 ? value : value + values - fixedValues))),
          );
        }
        expectCovering(rows, constant(values), strength);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it.each([
    [2, 10, 7, 61],
    [2, 12, 8, 85],
    [2, 5, 18, 341],
    [3, 10, 5, 185],
  ])('finds strength %i on %i columns of %i values in %i rows', (strength, columns, values, rows) => {
    const shape = { strength, columns, values };
    const plan = afterSearch((_, context) => findStarters(shape, 'array', context), shape, 1e8);
    expect(plan.rows).toBeLessThanOrEqual(rows);
    expectSound(plan, shape);
  });

  it('finds factors that make a smaller product', () => {
    const shape = { strength: 2, columns: 64, values: 6 };
    const plan = afterSearch(
      (_, context) => findStarters({ ...shape, columns: 8 }, 'factor', context),
      shape,
      3e7,
    );
    expect(plan.rows).toBeLessThan(new Planner().best(shape).rows);
    expectSound(plan, shape);
  });
});

describe('hash families', () => {
  it('lacks combinations only on the sets that it calls open', () => {
    const forms = fc
      .record({
        order: between(3, 4),
        strength: between(3, 5),
        columns: between(6, 9),
        layers: between(1, 3),
        shared: between(0, 4),
        work: between(0, 3e5),
      })
      .filter(({ strength, shared }) => shared < strength);
    fc.assert(
      fc.property(forms, ({ order, strength, columns, layers, shared, work }) => {
        const space = new ProjectiveSpace(new GaloisField(order), strength);
        const shape = { columns, layers, shared };
        const search = FamilySearch.begin(new PointScorer(space), shape, new Random(work), new Meter(1e7));
        search.run(new Meter(work));
        const rows = familyRows(space, search.best.points, shared);
        expect(rows).toHaveLength(layers * order ** strength - (layers - 1) * order ** shared);
        // Three hyperplanes through the origin cannot fill a space over three or more elements.
        const lacking = [...columnSets(columns, strength)].flatMap((set) => {
          const cut = rows.map((row) => set.map((column) => row[column]));
          return countMissing(cut, Array(strength).fill(order), strength) > 0 ? [String(set)] : [];
        });
        const open = search.best.openSets.map((set) => String(set.toSorted((a, b) => a - b)));
        expect(open.sort()).toEqual(lacking.sort());
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('gives up a family whose open sets it has no work left to list', () => {
    const scorer = new PointScorer(new ProjectiveSpace(new GaloisField(3), 4));
    const shape = { columns: 60, layers: 4, shared: 0 };
    const [ample, scant] = [new Meter(Infinity), new Meter(1)];
    expect(FamilySearch.begin(scorer, shape, new Random(1), ample)).toBeDefined();
    expect(FamilySearch.begin(scorer, shape, new Random(1), scant)).toBeUndefined();
    expect(scant.spent).toBeLessThan(ample.spent / 4);
  });

  it.each([
    [3, 16, 4, 124, /family$/],
    [4, 10, 3, 159, /family$/],
    [4, 20, 3, 305, /completed greedily/],
    [3, 70, 3, 130, /family/],
    [3, 14, 6, 520, /fused from 7 values, completed greedily/],
  ])(
    'finds strength %i on %i columns of %i values within %i rows',
    (strength, columns, values, rows, name) => {
      const shape = { strength, columns, values };
      const plan = afterSearch(findFamilies, shape, 1e8);
      expect(plan.name).toMatch(name);
      expect(plan.rows).toBeLessThanOrEqual(rows);
      expectSound(plan, shape);
    },
  );
});

describe('cyclotomy', () => {
  it.each([
    [3, 11, 2, 12],
    [4, 12, 2, 24],
    [4, 24, 2, 46],
    [3, 20, 3, 60],
    [3, 38, 4, 152],
  ])('finds strength %i on %i columns of %i values in %i rows', (strength, columns, values, rows) => {
    const shape = { strength, columns, values };
    const plan = afterSearch(findCyclotomy, shape, 1e8);
    expect(plan.rows).toBe(rows);
    expectSound(plan, shape);
  });

  it('checks a wide matrix by its symmetry, and finds one with a single shift', () => {
    const plan = afterSearch(findCyclotomy, { strength: 4, columns: 315, values: 3 }, 1e9, 869);
    expect(plan.rows).toBe(868);
    const columns = new Random(1).shuffle([...Array(315).keys()]).slice(0, 20);
    expectCovering(
      plan.build().map((row) => columns.map((column) => row[column])),
      Array(20).fill(3),
      4,
    );
  });

  it('claims nothing that it had no time to check', () => {
    fc.assert(
      fc.property(
        between(3, 4),
        between(6, 16),
        between(2, 3),
        between(0, 2e6),
        (strength, columns, values, work) => {
          const shape = { strength, columns, values };
          const plan = afterSearch(findCyclotomy, shape, work);
          fc.pre(plan.rows < 1000);
          expectSound(plan, shape);
        },
      ),
      { seed: 1, numRuns: 30 },
    );
  });
});

describe("columns of Paley's matrix", () => {
  it.each([
    [43, 5, 14, 2e7],
    [27, 4, 12, 2e7],
    [131, 6, 11, 2e7],
  ])(
    'of order %i at strength %i lack combinations only on the sets called open',
    (order, strength, columns, work) => {
      const pool = new PaleyPool(order, 100, new Random(1));
      const { chosen, openSets } = new ColumnChoice(pool, { strength, columns, values: 2 }).run(
        new Meter(work),
      );
      const rows = pool.rowsOn(chosen);
      const lacks = (set) =>
        countMissing(
          rows.map((row) => set.map((column) => row[column])),
          Array(strength).fill(2),
          strength,
        ) > 0;
      const lacking = [...columnSets(columns, strength)].flatMap((set) => (lacks(set) ? [String(set)] : []));
      expect(openSets.map((set) => String(set.toSorted((a, b) => a - b))).sort()).toEqual(lacking.sort());
      expect(new Set(chosen).size).toBe(columns);
    },
  );

  it('are completed to a whole array', () => {
    const shape = { strength: 5, columns: 24, values: 2 };
    const plan = afterSearch(findPaleyColumns, shape, 3e8);
    expect(plan.name).toBe('Paley matrix, completed greedily');
    expect(plan.rows).toBeLessThan(140);
    expectSound(plan, shape);
  });
});

describe('coverLeftovers', () => {
  it('packs from samples where too many combinations are missing for one list', () => {
    const [sizes, rows] = [Array(9).fill(5), []];
    expect(coverLeftovers(rows, sizes, [...columnSets(9, 4)], Infinity, new Meter(1e9))).toBe(true);
    expectCovering(rows, sizes, 4);
  });

  it('covers the sets without changing a cell that held a value', () => {
    fc.assert(
      fc.property(
        fc.array(between(2, 5), { minLength: 3, maxLength: 7 }),
        between(2, 3),
        between(0, 30),
        (sizes, strength, count) => {
          const random = new Random(count);
          const given = Array.from({ length: count }, () => sizes.map((size) => random.below(size + 1) - 1));
          const rows = given.map((row) => row.slice());
          expect(
            coverLeftovers(rows, sizes, [...columnSets(sizes.length, strength)], Infinity, new Meter(1e9)),
          ).toBe(true);
          expectCovering(rows, sizes, strength);
          expect(given.every((row, r) => row.every((value, c) => value < 0 || rows[r][c] === value))).toBe(
            true,
          );
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  it('gives up at the rows to beat, and when the meter runs out', () => {
    expect(coverLeftovers([], [3, 3], [[0, 1]], 10, new Meter(1e9))).toBe(true);
    expect(coverLeftovers([], [3, 3], [[0, 1]], 9, new Meter(1e9))).toBe(false);
    expect(coverLeftovers([], [3, 3], [[0, 1]], 10, new Meter(500))).toBe(false);
  });
});
