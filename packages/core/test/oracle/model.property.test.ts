import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprintOf } from '../../src/cache/fingerprint.js';
import { isValidRow } from '../../src/engine/constraints/broken-rules.js';
import { verify } from '../../src/library/verify.js';
import { compileModel } from '../../src/model/compile-model.js';
import type { Model } from '../../src/model/model.js';
import { modelOf, rowOf } from './model-of.js';
import { Oracle } from './oracle.js';
import { runs, satisfiableSketches, sketches } from './sketches.js';

const satisfiable = satisfiableSketches();

test('the compiled rules allow exactly the rows that the model does', () => {
  fc.assert(
    fc.property(satisfiable, (sketch) => {
      const oracle = new Oracle(sketch);
      const { problem } = compileModel(modelOf(sketch)).table;
      expect(oracle.everyRow.filter((row) => isValidRow(problem, row))).toEqual(oracle.validRows);
    }),
    runs(400),
  );
});

test('a model that allows no row is refused, with a smallest set of constraints that conflict', () => {
  fc.assert(
    fc.property(
      sketches().filter((sketch) => sketch.when.length === 0 && new Oracle(sketch).validRows.length === 0),
      (sketch) => {
        const conflicts = (names: string[]) =>
          new Oracle({
            ...sketch,
            constraints: sketch.constraints.filter((_, index) => names.includes(`constraints[${index}]`)),
            exclude: sketch.exclude.filter((_, index) => names.includes(`exclude[${index}]`)),
          }).validRows.length === 0;
        const names = (['constraints', 'exclude'] as const).flatMap((field) =>
          sketch[field].map((_, index) => `${field}[${index}]`),
        );
        const subsets = names.reduce<string[][]>(
          (sets, name) => [...sets, ...sets.map((set) => [...set, name])],
          [[]],
        );
        const smallest = Math.min(...subsets.filter(conflicts).map((set) => set.length));
        expect(() => compileModel(modelOf(sketch))).toThrow(
          expect.toSatisfy(({ code, message }) => {
            const named = [...message.matchAll(/- (\w+\[\d\])/g)].map((match) => match[1]);
            return code === 'UNSATISFIABLE' && named.length === smallest && conflicts(named);
          }),
        );
      },
    ),
    runs(60),
  );
});

test('verify agrees with the oracle on any rows, valid or not', () => {
  fc.assert(
    fc.property(
      satisfiable,
      fc.array(fc.tuple(fc.nat(), fc.nat(3)), { maxLength: 25, size: 'max' }),
      (sketch, picks) => {
        const oracle = new Oracle(sketch);
        const rows = picks.map(([pick, kind]) => {
          const pool = kind === 0 ? oracle.everyRow : oracle.validRows;
          return pool[pick % pool.length];
        });
        const covered = oracle.coveredBy(rows);
        const invalidRows = [...rows.keys()].filter((index) => !oracle.isValid(rows[index]));

        const { missing, ...figures } = verify(
          modelOf(sketch),
          rows.map((row) => rowOf(sketch, row)),
        );

        expect(figures).toEqual({
          complete: covered.size === oracle.possible.size && invalidRows.length === 0,
          covered: covered.size,
          possible: oracle.possible.size,
          invalidRows,
        });
        const written = (combination: string) => {
          const cells = [...combination.matchAll(/(\d+)=(\d+)/g)].map((match) => match.slice(1).map(Number));
          const row = rowOf(sketch, Object.assign([], Object.fromEntries(cells)));
          return JSON.stringify(
            cells.map(([parameter]) => [
              sketch.parameters[parameter].name,
              row[sketch.parameters[parameter].name],
            ]),
          );
        };
        expect([...missing].map((combination) => JSON.stringify(Object.entries(combination))).sort()).toEqual(
          [...oracle.possible]
            .filter((combination) => !covered.has(combination))
            .map(written)
            .sort(),
        );
      },
    ),
    runs(300),
  );
});

test('the fingerprint does not depend on the order of anything', () => {
  const backwards = (list: object) =>
    Array.isArray(list) ? list.toReversed() : Object.fromEntries(Object.entries(list).reverse());
  fc.assert(
    fc.property(satisfiable, (sketch) => {
      const model = modelOf(sketch);
      const reversed: Model = {
        ...model,
        parameters: Object.fromEntries(
          Object.entries(model.parameters)
            .map(([name, values]) => [name, backwards(values)])
            .reverse(),
        ),
        constraints: model.constraints!.toReversed(),
        when: Object.fromEntries(Object.entries(model.when!).reverse()),
        groups: model
          .groups!.map((group) => ({ ...group, parameters: group.parameters.toReversed() }))
          .reverse(),
        exempt: model.exempt!.toReversed(),
        include: model.include!.toReversed(),
        exclude: model.exclude!.map((entry) => backwards(entry) as typeof entry).reverse(),
      };
      expect(fingerprintOf(compileModel(reversed).table)).toBe(fingerprintOf(compileModel(model).table));
    }),
    runs(200),
  );
});

test('the random models do combine every feature', () => {
  const hasAll = fc
    .sample(satisfiable, runs(400))
    .filter(({ parameters, constraints, when, groups, include }) => {
      const values = parameters.flatMap((parameter) => parameter.values);
      const hasMarks = values.some(({ invalid }) => invalid) && values.some(({ fresh }) => fresh);
      return hasMarks && [constraints, when, groups, include].every((list) => list.length > 0);
    });
  expect(hasAll.length).toBeGreaterThanOrEqual(5);
  expect(hasAll.filter(({ exempt }) => exempt.length > 0).length).toBeGreaterThanOrEqual(1);
  expect(hasAll.filter(({ exclude }) => exclude.length > 0).length).toBeGreaterThanOrEqual(2);
});
