import { expect, test } from 'vitest';
import { fingerprintOf } from '../../src/cache/fingerprint.js';
import { optimize } from '../../src/library/optimize.js';
import { compileModel } from '../../src/model/compile-model.js';
import { fresh, invalid } from '../../src/model/markers.js';
import { allowedBy, refusalOf } from './helpers.js';

const parameters = { os: ['linux', 'windows'], node: [20, 22, 24] };

test('a row is excluded if it matches every cell of an entry, and a cell may list values', () => {
  expect(
    allowedBy({
      parameters,
      exclude: [
        { os: 'windows', node: [20, 22] },
        { node: 24, os: 'linux' },
      ],
    }),
  ).toEqual(['os=linux, node=20', 'os=linux, node=22', 'os=windows, node=24']);
});

test('a labelled value is named by its label, even where a list of labels is also a value', () => {
  const user = { guest: null, member: fresh(() => ({})), 404: 0, both: ['guest', 'member'] };
  expect(
    allowedBy({ parameters: { user }, exclude: [{ user: ['guest', 'member'] }, { user: 404 }] }),
  ).toEqual(['user=both']);
});

test.each([
  [
    [1, 2],
    ['1', '2', '[]'],
  ],
  [
    [2, 1],
    ['[1, 2]', '[]'],
  ],
  [[], ['1', '2', '[1, 2]']],
  [
    [[1, 2], 1],
    ['2', '[]'],
  ],
])('an array that is a value wins over a list: %j', (cell, left) => {
  const model = { parameters: { n: [1, 2, [1, 2], []] }, exclude: [{ n: cell }] };
  expect(allowedBy(model)).toEqual(left.map((key) => `n=${key}`));
});

test('an invalid value is named with or without its marker', () => {
  const n = [1, invalid(0), invalid(-1)];
  expect(allowedBy({ parameters: { n }, exclude: [{ n: 0 }, { n: invalid(-1) }] })).toEqual(['n=1']);
});

test('an inactive parameter matches undefined, and none of its values', () => {
  const model = {
    parameters: { os: parameters.os, shell: ['cmd', 'pwsh'] },
    when: { shell: "os == 'windows'" },
  };
  expect(allowedBy({ ...model, exclude: [{ shell: ['cmd', 'pwsh'] }] })).toEqual(['os=linux, shell=(none)']);
  expect(allowedBy({ ...model, exclude: [{ shell: [undefined, 'cmd'] }] })).toEqual([
    'os=windows, shell=pwsh',
  ]);
});

test.each([
  [{ os: 'linux' }, "exclude is {os: 'linux'}. Give an array"],
  [['linux'], "exclude[0] is 'linux'. Give an object"],
  [[null], 'exclude[0] is null. Give an object'],
  [[{ os: 'linux' }, {}], 'exclude[1] is empty, so it would exclude every row.'],
  [[{ os: [] }], 'exclude[0] gives os an empty list'],
  [[{ oss: 'linux' }], 'exclude[0] names oss, which is not a parameter. Did you mean os?'],
  [
    [{ os: ['linux', 'window'] }],
    "exclude[0] gives os 'window', which is not one of its values. Did you mean windows?",
  ],
  [[{ node: '20' }], "exclude[0] gives node '20', which is not one of its values."],
  [[{ node: [25, 26, 27] }], 'exclude[0] gives node 25, which is not one of its values.'],
  // Left open, as in `include`, this cell would exclude all of linux.
  [[{ os: 'linux', node: undefined }], 'exclude[0] gives node undefined, which is not one of its values.'],
])('%j is one problem', (exclude, problem) => {
  expect(refusalOf({ parameters, exclude }).message).toContain(`has a problem:\n  - ${problem}`);
});

test('a parameter without values causes no second problem', () => {
  expect(refusalOf({ parameters: { os: [] }, exclude: [{ os: 'linux' }] }).message).toContain(
    'has a problem:',
  );
});

test('conflicts and broken rows name the entry', async () => {
  const exclude = [{ os: 'linux' }, { os: 'windows', node: [20, 22] }] as const;
  const entry = 'exclude[1] `os=windows, node=20 or 22`';
  expect(refusalOf({ parameters, exclude, include: [{ os: 'windows', node: 20 }] }).message).toContain(
    `include[0] (os=windows, node=20) breaks ${entry}. Change the row`,
  );
  expect(refusalOf({ parameters, exclude, constraints: ['node < 24'] })).toMatchObject({
    code: 'UNSATISFIABLE',
    message: expect.stringContaining(
      `constraints[0] \`node < 24\`\n  - exclude[0] \`os=linux\`\n  - ${entry}`,
    ),
  });
  await expect(optimize([{ os: 'windows', node: 22 }], { model: { parameters, exclude } })).rejects.toThrow(
    `rows[0]: os=windows, node=22 breaks ${entry}`,
  );
});

test('the fingerprint follows what is excluded, and an empty list changes nothing', () => {
  const of = (exclude?: object[]) => fingerprintOf(compileModel({ parameters, exclude }).table);
  expect(of([])).toBe(of());
  expect(of([{ os: 'linux', node: [20, 22] }])).toBe(of([{ node: [22, 20], os: ['linux'] }]));
  expect(new Set([of(), of([{ node: 20 }]), of([{ node: 22 }])]).size).toBe(3);
});
