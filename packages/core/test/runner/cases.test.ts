import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { cases, fresh, invalid } from '../../src/index.js';
import { testsOfModels } from '../../src/runner/files-behind.js';
import { errorOf, type Files, folderWith } from '../config/files.js';

const model = { parameters: { size: ['s', 'm'], count: [1, 2] } };
const testFile = (files: Files = {}) => join(folderWith({ 'a.test.js': '', ...files }), 'a.test.js');

let printed: string;
beforeEach(() => {
  printed = '';
  vi.stubEnv('CI', '');
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((printed += text)));
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('a case', () => {
  it('has an id, a title, its values and the name of its invalid parameter', () => {
    const all = cases('rows', { parameters: { n: [1, invalid(0)] } }, testFile());
    const each = all.find(({ invalidParameter }) => invalidParameter === 'n')!;
    expect(all).toHaveLength(2);
    expect({ ...each }).toMatchObject({ title: `${each.id} n=0`, row: { n: 0 }, skip: false });
    expect(`${each}`).toBe(each.title);
  });

  it('has a row that acts as a plain object', () => {
    const [each] = cases('rows', { parameters: { a: [1], b: ['x'] } }, testFile());
    const plain = { a: 1, b: 'x' };
    expect(each.row).toStrictEqual(plain);
    expect(structuredClone(each.row)).toStrictEqual(plain);
    expect({ ...Object.freeze(each.row) }).toStrictEqual(plain);
    expect(inspect(each.row)).toBe(inspect(plain));
    expect(Object.assign(each.row, { a: 2 })).toStrictEqual({ a: 2, b: 'x' });
  });

  it('makes fresh values for each read of its row, and only once they are used', () => {
    const make = vi.fn(() => []);
    const [each] = cases('rows', { parameters: { cart: { empty: fresh(make) } } }, testFile());
    const [first, second] = [each.row, each.row];
    expect(make).not.toHaveBeenCalled();
    expect(first.cart).toBe(first.cart);
    expect(first.cart).not.toBe(second.cart);
    expect(make).toHaveBeenCalledTimes(2);
  });
});

describe('skip', () => {
  it('leaves each row to one shard, and the warning to a loop that ignores it', async () => {
    const file = testFile();
    const inShard = (shard: string) => {
      vi.stubEnv('COVERMIN_SHARD', shard);
      return cases('rows', model, file);
    };
    const run = ['1/2', '2/2'].flatMap(inShard).flatMap(({ row, skip }) => (skip ? [] : [inspect(row)]));
    expect([run.length, new Set(run).size]).toEqual([4, 4]);
    await Promise.resolve();
    expect(printed).not.toContain('was not read');

    inShard('1/2').forEach(({ row }) => row);
    await Promise.resolve();
    expect(printed.match(/covermin: rows: .* `skip` was not read/g)).toHaveLength(1);
  });

  it('marks the rows that an isolation leaves out', () => {
    const file = testFile();
    const [{ id }] = cases('rows', model, file);
    vi.stubEnv('COVERMIN_ISOLATE', id);
    const all = cases('rows', model, file);
    expect(all.filter(({ skip }) => skip)).toHaveLength(3);
    expect(all.map(({ title }) => title).join()).toContain(`(${id} with another size)`);
    for (const { title, skip } of all) expect(title.includes(id)).toBe(!skip);
  });
});

describe('cases', () => {
  it('reads the config and model files from beside the file that it is given', () => {
    const file = testFile({
      'a.test.js': `import { cases } from 'covermin'; cases('named', 'sizes'); cases<Row>('file', './m.pict');`,
      '.coverminrc.yaml': 'strength: 1\nmodels: { sizes: sizes.pict }',
      'sizes.pict': 'size: s, m\nfit: slim, wide',
      'm.pict': 'a: 1, 2, 3\nb: 1, 2',
    });
    expect(cases('named', 'sizes', pathToFileURL(file))).toHaveLength(2);
    expect(cases('file', './m.pict', `${pathToFileURL(file)}?v=2`)).toHaveLength(3);
    expect(readdirSync(join(file, '../__combinatorial__')).sort()).toEqual([
      expect.stringMatching(/^a\.test\.js\.file\./),
      'sizes.json',
    ]);
    const models = ['sizes.pict', 'm.pict'].map((name) => join(file, '..', name));
    for (const path of models) expect(testsOfModels([path], [file])).toEqual([file]);
  });

  it('keeps the rows of a costly value together', () => {
    const counts = cases('rows', { ...model, costly: ['count'] }, testFile()).map(({ row }) => row.count);
    expect(counts.join('')).toMatch(/^(1122|2211)$/);
  });

  it.each([
    ['setup', () => cases('rows', { ...model, setup() {} }, testFile()), /^rows: .* hooks or fixtures/],
    ['teardown', () => cases('rows', { ...model, teardown() {} }, testFile()), /^rows: .* setup or teardown/],
    ['a bad model', () => cases('rows', { parameters: { a: [] } }, testFile()), /rows/],
    ['no name', () => cases(model as never, model), /^The first argument must be the name/],
    ['a missing file', () => cases('rows', model, 'gone.js'), /^rows: There is no test file .*gone\.js/],
    [
      'a body',
      () => cases('rows', model, (() => {}) as never),
      /^rows: .* third argument: import\.meta\.url/,
    ],
  ])("refuses %s, at the user's line", (_, call, message) => {
    const error = errorOf(call);
    expect(error.message).toMatch(message);
    expect(/^ +at .*/m.exec(error.stack!)![0]).toContain('cases.test.ts');
  });
});
