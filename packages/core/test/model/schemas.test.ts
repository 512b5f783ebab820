import { expect, test } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { readModel } from '../files/reading.js';
import { allowedBy, refusalOf } from './helpers.js';

const warningsOf = (parameters) => compileModel({ parameters }).warnings;
const SIZE = { control: 'select', options: ['small', 'large'] };
const PROPERTIES = { size: { type: 'string', enum: ['small', 'large'] }, open: { type: 'boolean' } };
const ADVICE = "Write the values to test: size: ['small', 'large'], open: [true, false].";

/** What Zod 4 and Zod 3 keep in a schema. */
class Instance {
  constructor(fields: object) {
    Object.assign(this, fields);
  }
}
const zod4 = (def, more = {}) => new Instance({ _zod: { def }, ...more });
const zod3 = (_def) => new Instance({ _def, safeParse() {} });
const SHAPE = {
  size: zod4({ type: 'enum', entries: { small: 'small', large: 'large' } }),
  open: zod3({ typeName: 'ZodBoolean' }),
};

test('an argType keeps its rows, and draws a warning', () => {
  expect(allowedBy({ parameters: { size: SIZE } })).toEqual(['size=control', 'size=options']);
  expect(warningsOf({ size: SIZE, os: ['linux'] })).toEqual([
    'Parameter size is a Storybook argType, not a list of values, so rows get the names of its fields, as in size=control. ' +
      "Write the values to test: size: ['small', 'large'].",
  ]);
});

const cyclic = { anyOf: [] as object[] };
cyclic.anyOf.push(cyclic);

test.each([
  [{ control: { type: 'radio' }, options: [1, 2], description: 'How many' }, '[1, 2]'],
  [{ control: { type: 'select', options: ['a'] } }, "['a']"],
  [{ control: 'select', options: ['a'], ownField: 1 }, "['a']"],
  [{ options: ['a'], mapping: { a: 1 } }, "['a']"],
  [{ control: 'boolean' }, '[true, false]'],
  [{ control: { type: 'range', min: 0, max: 9 } }, '[0, 9]'],
  [{ type: { name: 'enum', value: ['a'] } }, "['a']"],
  [{ control: 'color' }, '[…]'],
  [{ control: false }, '[…]'],
  [{ action: 'clicked' }, '[…]'],
  [{ table: { disable: true } }, '[…]'],
  [{ options: [() => {}] }, '[…]'],
  [{ enum: ['a', null] }, "['a', null]"],
  [{ type: ['boolean', 'null'], default: null }, '[true, false, null]'],
  [{ type: 'integer', minimum: 1, maximum: 9, 'x-unit': 'px' }, '[1, 9]'],
  [{ oneOf: [{ const: 1 }, { enum: [1, 2] }] }, '[1, 2]'],
  [{ enum: [...Array(99).keys()] }, '[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, …]'],
  [{ type: 'string', format: 'email' }, '[…]'],
  [{ $ref: '#/$defs/size' }, '[…]'],
  [cyclic, '[…]'],
  [{ kind: 'schema', type: 'picklist', options: ['a'], '~standard': {} }, "['a']"],
])('%o is to be written as %s', (n, values) => {
  expect(warningsOf({ n })).toEqual([expect.stringContaining(`Write the values to test: n: ${values}.`)]);
});

test.each([
  { control: 1, treatment: 2 },
  { control: 'text', treatment: 'video' },
  { control: false, treatment: true },
  { min: 0, max: 9, default: 5 },
  { minimum: 0, maximum: 9, default: 5 },
  { name: 'name', type: 'type', description: 'description' },
  { type: 'string', value: 'abc' },
  { const: 'const a', enum: 'enum A' },
  { options: ['--all'], default: [] },
  { action: 'save', name: 'Save' },
  { table: { rows: 2 }, list: {} },
  PROPERTIES,
  [SIZE, PROPERTIES.size],
])('%j is honest', (n) => {
  expect(warningsOf({ n })).toEqual([]);
});

test('a model of a validator may have schemas as the values of properties', () => {
  expect(warningsOf({ properties: PROPERTIES, required: [true, false] })).toEqual([]);
});

test('many parameters give one warning, which starts with the values that are known', () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`p${at}`, { control: 'text' }]));
  expect(warningsOf({ ...many, 'aria-size': SIZE })).toEqual([
    expect.stringMatching(
      /^Parameters p0, p1, p2 and 28 more are each a Storybook .*: 'aria-size': \['small', 'large'\], p0: \[…\].* for 26 more\.$/,
    ),
  ]);
});

test.each([
  { properties: PROPERTIES, required: ['size'] },
  { argTypes: { size: SIZE, open: { control: 'boolean' } } },
])('a whole schema that passes for parameters draws a warning (%#)', (parameters) => {
  expect(warningsOf(parameters)).toEqual([
    `parameters is a whole schema, not names with their values. ${ADVICE}`,
  ]);
});

test.each([
  [{ $schema: 'draft', type: 'object', properties: PROPERTIES }, 'parameters is a whole schema'],
  [zod4({ type: 'object' }, { shape: SHAPE }), 'parameters is a whole schema'],
  [SHAPE, 'Parameters size, open are each a Zod schema, not a list of values.'],
])('what cannot pass for parameters is one problem (%#)', (parameters, start) => {
  const { message } = refusalOf({ parameters });
  expect(message).toContain(`has a problem:\n  - ${start}`);
  expect(message).toContain(ADVICE);
});

test.each([
  [zod4({ type: 'optional', innerType: SHAPE.open }), '[true, false, undefined]'],
  [
    zod4({ type: 'union', options: [zod4({ type: 'literal', values: [1] }), SHAPE.open] }),
    '[1, true, false]',
  ],
  [zod3({ typeName: 'ZodEnum', values: ['a'] }), "['a']"],
  [zod4({ type: 'number' }, { minValue: 1, maxValue: 9 }), '[1, 9]'],
  [zod4({ type: 'number' }, { minValue: 1, maxValue: Infinity }), '[…]'],
])('the values of a Zod schema are read (%#)', (n, values) => {
  expect(refusalOf({ parameters: { n } }).message).toContain(`n: ${values}.`);
});

test('an error that follows from the mistake ends with the warning', () => {
  expect(refusalOf({ parameters: { size: SIZE }, include: [{ size: 'small' }] }).message).toMatch(
    /include\[0\].*\nParameter size is a Storybook argType/,
  );
});

test.each([
  JSON.stringify({ parameters: PROPERTIES }),
  'parameters:\n  size: { control: select, options: [small, large] }\n  open: { type: boolean }',
])('a file draws the warning too: %s', (text) => {
  expect(readModel(text).warnings).toEqual([expect.stringContaining(ADVICE)]);
});
