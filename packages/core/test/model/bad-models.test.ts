import { expect, test } from 'vitest';
import { compileModel } from '../../src/model/compile-model.js';
import { fresh, invalid } from '../../src/model/markers.js';
import { refusalOf } from './helpers.js';

const parameters = { browser: ['chrome', 'safari'], os: ['linux', 'macos'], items: [1, 20] };
const withFields = (fields: object) => ({ parameters, ...fields });

test.each([
  [undefined, 'It is undefined. Give an object'],
  [parameters, 'It has no parameters field.'],
  [{ parameters: {} }, 'parameters is empty.'],
  [{ parameters: [['a']] }, "parameters is [['a']]. Give each name its values"],
  [{ parameters: { __proto__: [1], a: [1] } }, "Write it as ['__proto__']"],
  [{ parameters: { os: [] } }, 'Parameter os has no values. Give it at least one'],
  [{ parameters: { os: 'linux' } }, "Parameter os is 'linux'. Give an array"],
  [{ parameters: { os: new Error() } }, 'Parameter os is an instance of Error.'],
  [{ parameters: { os: invalid(1) } }, 'Parameter os is a marked value.'],
  [{ parameters: { n: [1, 2, invalid(1)] } }, 'Parameter n has the value 1 more than once.'],
  [
    {
      parameters: {
        n: [
          { a: 1, b: 2 },
          { b: 2, a: 1 },
        ],
      },
    },
    'has the value {a: 1, b: 2} more than once.',
  ],
  [{ parameters: { n: [invalid(1)] } }, 'Parameter n has only invalid() values.'],
  [
    { parameters: { f: [1, () => 1] } },
    'Parameter f has a function without a name at index 1, which needs a label.',
  ],
  [{ parameters: { f: [new Map()] } }, 'an instance of Map at index 0, which needs a label.'],
  [{ parameters: { f: [fresh(() => 1)] } }, 'a fresh() at index 0, which needs a label.'],
  [{ parameters: { f: { one: fresh([] as never) } } }, 'In parameter f, fresh() was given [].'],
  [withFields({ constrains: [] }), 'no field constrains. Did you mean constraints?'],
  ...[0, 7, 1.5, '2', NaN, null].map((strength) => [
    withFields({ strength }),
    'Use a whole number from 1 to 6',
  ]),
  [withFields({ constraints: () => true }), 'constraints is a function. Give an array'],
  [withFields({ constraints: [true] }), 'constraints[0] is true. Give a function of the row'],
  [withFields({ groups: [['os']] }), 'Write a group as'],
  [
    withFields({ groups: [{ parameters: ['os', 'browsr'] }] }),
    "groups[0] names 'browsr', which is not a parameter. Did you mean browser?",
  ],
  [withFields({ groups: [{ parameters: ['os', 'os'] }] }), 'groups[0] names os twice.'],
  [withFields({ groups: [{ parameters: ['os'], strength: 2 }] }), 'has strength 2, but only 1 parameter.'],
  [withFields({ groups: [{ parameters: ['os'], strenght: 1 }] }), 'Did you mean strength?'],
  [withFields({ when: [] }), 'when is [].'],
  [withFields({ when: { oss: 'items > 1' } }), 'when names oss, which is not a parameter. Did you mean os?'],
  [withFields({ when: { os: 'items > 1', items: "os == 'linux'" } }), 'when has a cycle: os → items → os.'],
  [withFields({ when: { os: ({ os }) => os === 'linux' } }), 'when has a cycle: os → os.'],
  [
    withFields({ include: [{ os: 'linx' }] }),
    "include[0] gives os 'linx', which is not one of its values. Did you mean linux?",
  ],
  [withFields({ include: [{ items: '1' }] }), "include[0] gives items '1', which is not one of its values."],
  [
    withFields({ include: [{}, { OS: 'linux' }] }),
    'include[1] names OS, which is not a parameter. Did you mean os?',
  ],
  [withFields({ include: ['linux'] }), "include[0] is 'linux'. Give an object"],
  [withFields({ skip: true }), 'skip is true. Give a function of the row.'],
  [withFields({ setup: './db.js' }), "setup is './db.js'. Give a function, in a JavaScript or TypeScript"],
  [withFields({ setup() {}, teardown: null }), 'teardown is null. Give a function'],
  [withFields({ title: 'x' }), "title is 'x'. Give a function of the row."],
])('bad model %# is refused with its cause and a fix', (model, message) => {
  const error = refusalOf(model, { name: 'checkout' });
  expect(error.code).toBe('INVALID_MODEL');
  expect(error.message).toContain('The model of "checkout" has');
  expect(error.message).toContain(message);
});

test('all problems come at once, and none causes another', () => {
  const { message } = refusalOf(
    {
      parameters: { ...parameters, empty: [] },
      strength: 9,
      constraints: [
        "os == 'macoss'",
        'empty == 1',
        ({ empty }) => empty.length > 0,
        ({ brwser }) => brwser === 'x',
      ],
      include: [{ empty: 1 }],
    },
    { name: 'checkout' },
  );
  expect(message).toMatchInlineSnapshot(`
    "The model of "checkout" has 4 problems:
      - Parameter empty has no values. Give it at least one, or remove it.
      - strength is 9. Use a whole number from 1 to 6, or 'all'.
      - constraints[0]:1:7: os has no value 'macoss'. Did you mean macos?
          1 | os == 'macoss'
            |       ^
      - constraints[3] reads brwser, which is not a parameter. Did you mean browser?"
  `);
});

test('a flood of problems is cut short', () => {
  const { message } = refusalOf(withFields({ constraints: Array(10_000).fill(1) }));
  expect(message).toMatch(/^The model has more than 50 problems:/);
  expect(message.split('\n')).toHaveLength(51);
});

test('control characters in names do not reach the terminal', () => {
  const { message } = refusalOf({ parameters: { 'a\u001b[2J': [] } }, { name: 'x\u0007' });
  expect(message).toContain('Parameter a\\u001b[2J has');
  expect(message.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('a model that allows no row names only the constraints that conflict', () => {
  const error = refusalOf(
    withFields({
      constraints: [
        "browser == 'safari'",
        'items > 0',
        "browser == 'safari' => os == 'macos'",
        "os == 'linux' && items == 1",
      ],
    }),
    { name: 'checkout' },
  );
  expect(error.code).toBe('UNSATISFIABLE');
  expect(error.message).toMatchInlineSnapshot(`
    "The model of "checkout" allows no row. These constraints conflict; loosen or remove one:
      - constraints[0] \`browser == 'safari'\`
      - constraints[2] \`browser == 'safari' => os == 'macos'\`
      - constraints[3] \`os == 'linux' && items == 1\`"
  `);
});

test('an included row that cannot be valid is named with the reason', () => {
  const { message } = refusalOf({
    parameters: { a: [1, 2, invalid(0)], b: [1, 2, invalid(0)], c: [1, 2] },
    constraints: ['a == 1 => b == 1', 'b == 1 => c == 1'],
    include: [{ a: 1, b: 2 }, { a: 1, c: 2 }, { a: 0, b: 0 }, { a: 2 }],
  });
  expect(message).toMatchInlineSnapshot(`
    "The model has 3 problems:
      - include[0] (a=1, b=2) breaks constraints[0] \`a == 1 => b == 1\`. Change the row, or remove it.
      - include[1] (a=1, c=2) cannot satisfy both constraints[0] \`a == 1 => b == 1\` and constraints[1] \`b == 1 => c == 1\`. Change the row, or remove it.
      - include[2] (a=0, b=0) holds more than one invalid value (a=0, b=0). Change the row, or remove it."
  `);
});

test.each([
  [{ skip: () => 'yes' }, "skip returned 'yes' for browser=chrome, os=linux, items=1."],
  [
    { skip: ({ brwser }) => brwser !== 'chrome' },
    'skip reads brwser, which is not a parameter. Did you mean browser?',
  ],
  [{ title: () => undefined }, 'title returned undefined for browser=chrome'],
  [{ title: ({ items }) => items.trim() }, 'title threw "items.trim is not a function" for browser=chrome'],
])('a faulty skip or title is an error (%#)', (fields, message) => {
  const compiled = compileModel(withFields(fields));
  expect(() => [compiled.skips([0, 0, 0]), compiled.titleOf([0, 0, 0])]).toThrow(message);
});
