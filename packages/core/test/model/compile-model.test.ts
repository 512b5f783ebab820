import { describe, expect, test } from 'vitest';
import { fingerprintOf } from '../../src/cache/fingerprint.js';
import { checkCoverage } from '../../src/engine/coverage/verifier.js';
import { compileModel } from '../../src/model/compile-model.js';
import { jsonOf, textsOf } from '../../src/model/compiled-model.js';
import { impossibleWarnings } from '../../src/model/impossible-warnings.js';
import { fileValue, fresh, invalid } from '../../src/model/markers.js';
import { allowedBy, solveQuickly, uniform } from './helpers.js';

describe('rows', () => {
  const handler = () => 1;
  const model = {
    parameters: {
      items: [1, '1', invalid(-1)],
      cart: { empty: fresh(() => []), broken: invalid(fresh(() => [null])), handler },
      port: { default: 80, http: 80 },
      note: ['x', undefined],
    },
    when: { note: "port == 'http'" },
  };
  const compiled = compileModel(model);

  test('tests receive values, without their markers', () => {
    expect(compiled.valuesOf([2, 2, 0, 2])).toStrictEqual({
      items: -1,
      cart: handler,
      port: 80,
      note: undefined,
    });
    expect(compiled.table.problem.invalidValues).toEqual([[2], [1], [], []]);
  });

  test('each row gets its own fresh value', () => {
    const [one, other] = [0, 1].map(() => compiled.valuesOf([0, 0, 0, 2]).cart);
    expect(one).toEqual([]);
    expect(one).not.toBe(other);
  });

  test('titles and combinations use keys and labels', () => {
    expect(compiled.titleOf([1, 0, 0, 2])).toBe("items='1', cart=empty, port=default, note=(none)");
    expect(
      compiled.combinationOf([
        [0, 2],
        [2, 1],
      ]),
    ).toEqual({ items: -1, port: 'http' });
  });

  test('a row that was handed out is recognised, even where its values do not tell', () => {
    for (const row of [
      [1, 1, 1, 1],
      [0, 0, 0, 2],
    ]) {
      expect(compileModel(model).indexesOf(compiled.valuesOf(row))).toEqual({ row, problems: [] });
    }
  });

  test('a row that was changed afterwards is read as it now is', () => {
    const changed = Object.assign(compiled.valuesOf([0, 0, 1, 0]), { cart: handler, items: '1' });
    expect(compiled.indexesOf(changed).row).toEqual([1, 2, 1, 0]);
  });

  test('a written row may use labels, and leave out what is inactive', () => {
    expect(compiled.indexesOf({ items: -1, cart: 'empty', port: 'http' })).toEqual({
      row: [2, 0, 1, 2],
      problems: [],
    });
  });

  test('skip and title see values', () => {
    const { skips, titleOf } = compileModel({
      ...model,
      skip: ({ items }) => items === -1,
      title: ({ port }) => `on\n${port}`,
    });
    expect([skips([0, 0, 0, 2]), skips([2, 0, 0, 2]), titleOf([0, 0, 0, 2])]).toEqual([
      false,
      true,
      'on\\n80',
    ]);
  });

  test('a fresh() that throws is named', () => {
    const { valuesOf } = compileModel({ parameters: { db: { remote: fresh(() => JSON.parse('')) } } });
    expect(() => valuesOf([0])).toThrow('The fresh() function of db=remote threw');
  });

  test('names from Object.prototype are ordinary names', () => {
    const awkward = {
      parameters: { ['__proto__']: [1, 2], constructor: { ['__proto__']: 1, toString: 2 } },
      constraints: ['__proto__ == 2', (row) => row.constructor === 1],
      include: [{}],
    };
    expect(allowedBy(awkward)).toEqual(['__proto__=2, constructor=__proto__']);
    expect(Object.entries(compileModel(awkward).valuesOf([1, 0]))).toEqual([
      ['__proto__', 2],
      ['constructor', 1],
    ]);
  });
});

describe('strength', () => {
  test.each([
    [{ parameters: uniform(3, 2) }, undefined, 2],
    [{ parameters: uniform(1, 2) }, undefined, 1],
    [{ parameters: uniform(4, 2), strength: 3 }, undefined, 3],
    [{ parameters: uniform(4, 2), strength: 3 }, 1, 1],
    [{ parameters: uniform(4, 2) }, 6, 4],
    [{ parameters: uniform(4, 2) }, 'all', 'all'],
  ] as const)('is settled by precedence, and lowered to fit (%#)', (model, strength, expected) => {
    expect(compileModel(model, { strength }).table.problem.strength).toBe(expected);
  });

  test("a group without one takes the model's, or its own size", () => {
    const groups = [{ parameters: ['p3', 'p0', 'p1', 'p2'] }, { parameters: ['p0', 'p1'] }];
    expect(compileModel({ parameters: uniform(5, 2), groups }, { strength: 3 }).table.problem.groups).toEqual(
      [
        { columns: [0, 1, 2, 3], strength: 3 },
        { columns: [0, 1], strength: 2 },
      ],
    );
  });
});

test('an included row that another implies is required once', () => {
  const include = [{ p0: 1 }, { p0: 1, p1: 0 }, { p2: 0 }, { p1: 0, p0: 1 }];
  expect(compileModel({ parameters: uniform(3, 2), include }).table.problem.required).toEqual([
    [1, 0, -1],
    [-1, -1, 0],
  ]);
});

describe('values in files', () => {
  const spelt = (values: unknown) =>
    compileModel({ parameters: { a: values } }).table.parameters[0].values.map((value) => [
      textsOf(value),
      jsonOf(value),
    ]);

  test('JavaScript values keep their types apart', () => {
    expect(spelt([1, '1', '2', [1], NaN])).toEqual([
      [['1'], [1]],
      [["'1'"], ['1']],
      [['2'], ['2']],
      [['[1]'], [[1]]],
      [['NaN'], ['NaN']],
    ]);
    expect(spelt({ 404: null })).toEqual([[['404'], ['404']]]);
  });

  test("a file's values keep their spelling, aliases and mark", () => {
    expect(
      spelt([1, fileValue(1, { names: ['1.0', 'one'] }), invalid(fileValue(-3, { names: ['-3'] }))]),
    ).toEqual([
      [['1'], [1]],
      [
        ['1.0', 'one'],
        [1, 'one'],
      ],
      [['~-3'], [-3]],
    ]);
  });
});

describe("PICT's extras", () => {
  const noted = (values: unknown[], notes: object) => values.map((value) => fileValue(value, notes));

  test('weights reach the engine', () => {
    const { problem } = compileModel({ parameters: { a: [1, fileValue(2, { weight: 5 })], b: [1] } }).table;
    expect(problem.weights).toEqual([[1, 5], [1]]);
  });

  test('parameters of some strength or more are combined at that strength, unless there are groups', () => {
    const three = noted([0, 1], { strength: 3 });
    const parameters = { a: three, b: three, c: three, d: [0, 1], e: noted([0, 1], { strength: 1 }) };
    expect(compileModel({ parameters }).table.problem).toMatchObject({
      strength: 1,
      groups: [
        { columns: [0, 1, 2, 3], strength: 2 },
        { columns: [0, 1, 2], strength: 3 },
      ],
    });
    expect(compileModel({ parameters, groups: [{ parameters: ['a', 'd'] }] }).table.problem.strength).toBe(2);
  });

  test('a result holds the one value that fits, and is open where several do', () => {
    const parameters = { a: [1, 2, 3, 4], $r: noted(['x', 'y', 'z'], { result: true }) };
    const constraints = [
      "a == 1 => $r == 'x'",
      "a == 2 => $r != 'x'",
      "a == 3 => $r != 'x' && $r != 'y'",
      "a == 4 => $r == 'x' && $r == 'y'",
    ];
    expect(allowedBy({ parameters, constraints })).toEqual(['a=1, $r=x', 'a=2, $r=(none)', 'a=3, $r=z']);
    expect(textsOf(compileModel({ parameters }).table.parameters[1].values[3])).toEqual(['?']);
  });

  test('one result may decide another', () => {
    const result = noted([0, 1], { result: true });
    const model = {
      parameters: { a: [1, 2, 3], $r: result, $s: result },
      constraints: ['a == 1 => $r == 1', '$r == 1 => $s == 0', 'a == 2 => $s == 0'],
    };
    expect(allowedBy(model)).toEqual([
      'a=1, $r=1, $s=0',
      'a=2, $r=(none), $s=0',
      'a=3, $r=(none), $s=(none)',
    ]);
  });
});

describe('fingerprint', () => {
  const base = { parameters: { a: [1, 2], b: [1, 2], c: [1, 2] }, constraints: ['a == 1 => b == 1'] };
  const of = (changes: object) => fingerprintOf(compileModel({ ...base, ...changes }).table);

  test('is fixed, since cache files hold it', () => {
    expect(of({})).toMatchInlineSnapshot(`"5e4d483c835fed3aab2ff53a5cd92a06"`);
  });

  test('changes with all that changes which suites are right', () => {
    const prints = [
      {},
      { strength: 3 },
      { parameters: { ...base.parameters, c: [1, '2'] } },
      { parameters: { ...base.parameters, c: [1, invalid(2)] } },
      { parameters: { ...base.parameters, d: [1] } },
      { constraints: [] },
      { constraints: ['a == 1 => b == 2'] },
      { constraints: ['a == 1 => c == 1'] },
      { when: { c: 'a == 1' } },
      { groups: [{ parameters: ['a', 'b'], strength: 1 }] },
      { include: [{ a: 2 }] },
    ].map(of);
    expect(new Set(prints).size).toBe(prints.length);
  });

  test("follows a predicate's behaviour, not its text", () => {
    const below = (limit: number) => ({ constraints: [({ a }) => a < limit] });
    expect(of(below(2))).not.toBe(of(below(3)));
    expect(of({ constraints: [({ a, b }) => a !== 1 || b === 1], title: String })).toBe(of({}));
  });
});

test('impossible values, and combinations that are impossible only by inference, are reported', async () => {
  const { table } = compileModel({
    parameters: {
      Plant: ['fern', 'cactus', 'ivy', 'weed'],
      Soil: ['peat', 'sand'],
      Pot: ['glazed', 'clay'],
      Spot: ['shelf', 'porch'],
    },
    constraints: [
      ({ Plant, Soil }) => Plant !== 'cactus' || Soil === 'sand',
      ({ Soil, Pot }) => Soil !== 'sand' || Pot === 'clay',
      ({ Plant }) => Plant !== 'weed',
    ],
  });
  const solution = await solveQuickly(table.problem);
  expect(checkCoverage(table.problem, solution.rows)).toMatchObject({ complete: true, possible: 27 });
  expect(solution.rows).toHaveLength(7);
  expect(impossibleWarnings(table, solution)).toMatchInlineSnapshot(`
    [
      "The constraints make 1 value impossible, so no row holds it: Plant=weed.",
      "Taken together, the constraints rule out 1 combination that none of them forbids alone: Plant=cactus, Pot=glazed.",
    ]
  `);
});

test('a value that goes only with an invalid one is not called impossible', async () => {
  const { table, warnings } = compileModel({
    parameters: { items: [1, invalid(-1)], locale: ['en', 'de'] },
    when: { locale: 'items < 0' },
  });
  expect([...warnings, ...impossibleWarnings(table, await solveQuickly(table.problem))]).toEqual([]);
});

test('a model whose every row holds an invalid value draws a warning', () => {
  const { warnings } = compileModel({ parameters: { items: [1, invalid(-1)] }, constraints: ['items < 0'] });
  expect(warnings).toEqual([expect.stringContaining('an invalid value in every row')]);
});
