import fc from 'fast-check';
import { Oracle } from './oracle.js';
import type { Formula, Primitive, Sketch, SketchCondition, SketchParameter, Sum } from './sketch.js';

const NAMES = ['a', 'b', 'os', '__proto__', 'constructor', 'file system', 'größe', 'toString'];
const NUMBERS: Primitive[] = [-2, 0, 1, 2, 3, 5];
const MIXED: Primitive[] = [1, '1', true, 'true', null, '', '(none)', 'a, b=c', 'x'];

const rarely = fc.nat(4).map((roll) => roll === 4);

/** `PROPERTY_RUNS=20` makes each property try twenty times as many cases, and `PROPERTY_SEED` other ones. */
export function runs(count: number) {
  return {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1),
  };
}

function parameters(name: string, mostValues: number): fc.Arbitrary<SketchParameter> {
  return fc
    .tuple(
      fc
        .constantFrom(NUMBERS, MIXED)
        .chain((pool) => fc.shuffledSubarray(pool, { minLength: 1, maxLength: mostValues })),
      rarely,
      fc.array(fc.tuple(rarely, fc.boolean()), { minLength: mostValues, maxLength: mostValues }),
    )
    .map(([values, labelled, marks]) => ({
      name,
      labelled,
      values: values.map((value, index) => ({
        value,
        invalid: index > 0 && marks[index][0],
        fresh: labelled && marks[index][1],
      })),
    }));
}

/** Formulas over the `readable` parameters. */
function formulas(all: SketchParameter[], readable: number[], conditional: number[]): fc.Arbitrary<Formula> {
  const numeric = readable.filter(
    (index) => !all[index].labelled && all[index].values.every(({ value }) => typeof value === 'number'),
  );
  const tests = fc
    .constantFrom(...readable)
    .chain((parameter) =>
      fc
        .nat(all[parameter].values.length - Number(!conditional.includes(parameter)))
        .map((value): Formula => ({ kind: 'is', parameter, value })),
    );
  const sums = (depth: number): fc.Arbitrary<Sum> =>
    fc.oneof(
      { weight: 1, arbitrary: fc.integer({ min: -2, max: 4 }) },
      { weight: 3, arbitrary: fc.record({ parameter: fc.constantFrom(...numeric) }) },
      ...(depth === 0
        ? []
        : [
            {
              weight: 3,
              arbitrary: fc.record({
                operator: fc.constantFrom('+', '-', '*', '/', '%'),
                left: sums(depth - 1),
                right: sums(depth - 1),
              }),
            },
          ]),
    );
  const comparisons = () =>
    fc.record({
      kind: fc.constant('compare'),
      operator: fc.constantFrom('<', '<=', '>', '>=', '==', '!='),
      left: sums(2),
      right: sums(1),
    });
  const atoms = numeric.length > 0 ? fc.oneof(tests, tests, comparisons()) : tests;
  const negated = (operands: fc.Arbitrary<Formula>) =>
    fc.oneof(operands, fc.record({ kind: fc.constant('not'), operand: operands }));
  const joined = (operands: fc.Arbitrary<Formula>) =>
    fc.record({ kind: fc.constantFrom('implies', 'or', 'implies', 'and'), left: operands, right: operands });
  const simple = negated(atoms);
  return fc.oneof(simple, joined(simple), joined(simple), joined(negated(fc.oneof(simple, joined(simple)))));
}

function conditions(
  all: SketchParameter[],
  readable: number[],
  conditional: number[],
): fc.Arbitrary<SketchCondition> {
  return fc.record({
    formula: formulas(all, readable, conditional),
    style: fc.constantFrom('string', 'lazy', 'eager'),
  });
}

/** Entries of `exclude`. A cell may name invalid values, and the inactive one. */
function exclusions(all: SketchParameter[], conditional: number[]): fc.Arbitrary<Sketch['exclude'][number]> {
  const cell = (parameter: number) => {
    const size = all[parameter].values.length + Number(conditional.includes(parameter));
    return fc.record({
      parameter: fc.constant(parameter),
      values: fc.shuffledSubarray([...Array(size).keys()], { minLength: 1, maxLength: Math.min(2, size) }),
      listed: fc.boolean(),
    });
  };
  return fc
    .shuffledSubarray([...all.keys()], { minLength: 1, maxLength: Math.min(3, all.length) })
    .chain((members) => fc.tuple(...members.map(cell)));
}

/** Models with every feature in combination. Some allow no row; `include` holds only rows that can be completed. */
export function sketches(mostParameters = 5, mostValues = 4): fc.Arbitrary<Sketch> {
  return fc
    .integer({ min: 1, max: mostParameters + 2 })
    .map((count) => (count > mostParameters ? count - 2 : count))
    .chain((count) => fc.shuffledSubarray(NAMES, { minLength: count, maxLength: count }))
    .chain((names) =>
      fc.tuple(
        fc.tuple(...names.map((name) => parameters(name, mostValues))),
        // A `when` reads only parameters that come earlier in this order, so there is no cycle.
        fc.shuffledSubarray([...names.keys()], { minLength: names.length }),
        fc.tuple(...names.map(() => rarely)),
      ),
    )
    .chain(([all, order, flags]) => {
      const conditional = order.filter((_, place) => place > 0 && flags[place]);
      const group = fc.shuffledSubarray(order, { minLength: 1 }).chain((members) =>
        fc.record({
          parameters: fc.constant(members),
          strength: fc.integer({ min: 1, max: Math.min(4, members.length) }),
        }),
      );
      return fc.record({
        parameters: fc.constant(all),
        strength: fc.constantFrom(2, 1, 2, 2, 3, 3, 4, 'all' as const),
        constraints: fc.array(conditions(all, order, conditional), { maxLength: 3 }),
        when: fc.tuple(
          ...conditional.map((parameter) =>
            fc.record({
              parameter: fc.constant(parameter),
              condition: conditions(all, order.slice(0, order.indexOf(parameter)), conditional),
            }),
          ),
        ),
        exclude: fc.array(exclusions(all, conditional), { maxLength: 2 }),
        groups: fc.array(group, { maxLength: 2 }),
        picks: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 3 }),
        spared: fc.oneof(fc.constant([]), fc.shuffledSubarray(order, { maxLength: order.length - 1 })),
      });
    })
    .map(({ picks, spared, ...drawn }) => {
      const rest = withExempt(drawn, spared);
      const { validRows } = new Oracle({ ...rest, include: [] });
      const partOf = ([row, mask]: number[]) =>
        validRows[row % validRows.length].map((value, place) => (mask & (1 << place) ? undefined : value));
      return { ...rest, include: validRows.length === 0 ? [] : picks.map(partOf) };
    });
}

/** Makes those of the `spared` parameters exempt that have no invalid value, and takes them out of the groups. */
function withExempt(sketch: Omit<Sketch, 'include' | 'exempt'>, spared: number[]): Omit<Sketch, 'include'> {
  const exempt = spared.filter((index) => !sketch.parameters[index].values.some(({ invalid }) => invalid));
  const groups = sketch.groups.flatMap(({ parameters, strength }) => {
    const members = parameters.filter((index) => !exempt.includes(index));
    return members.length === 0 ? [] : { parameters: members, strength: Math.min(strength, members.length) };
  });
  return { ...sketch, groups, exempt };
}

export function satisfiableSketches(mostParameters?: number, mostValues?: number): fc.Arbitrary<Sketch> {
  return sketches(mostParameters, mostValues).filter((sketch) => new Oracle(sketch).validRows.length > 0);
}
