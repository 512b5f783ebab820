import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readModelFile } from '../../src/files/models/read-model-file.js';
import { isShape, numberedTable, parseShape } from '../../src/files/models/shape.js';
import { isSuiteFile } from '../../src/files/suites/is-suite-file.js';
import { compileModel } from '../../src/model/compile-model.js';
import { errorOf, folderWith } from '../config/files.js';
import { fileWith, problemsIn, validRows } from './reading.js';

describe('shapes', () => {
  it('numbers the parameters and their values', () => {
    expect(parseShape('3^2, 2').parameters).toEqual({ p0: [0, 1, 2], p1: [0, 1, 2], p2: [0, 1] });
    expect(compileModel(parseShape('3^2 2^1')).table).toEqual(numberedTable([3, 3, 2], 2));
  });

  it('tells a shape from a name or a path', () => {
    expect(['3^4', '3^4 2^2', '3 3 2', '3^'].filter(isShape)).toHaveLength(4);
    expect(['checkout', '404', 'ca.2.3^4.txt', '^', ''].filter(isShape)).toEqual([]);
  });

  it.each([
    ['3^0', 'INVALID_MODEL'],
    ['3^', 'INVALID_MODEL'],
    ['1001^2', 'LIMIT'],
    ['2^20000 2', 'LIMIT'],
    ['2^99999999999', 'LIMIT'],
  ])('refuses %s', (shape, code) => {
    expect(errorOf(() => parseShape(shape)).code).toBe(code);
  });
});

describe('CASA', () => {
  const read = (model: string, constraints?: string) => {
    const folder = folderWith({
      'x.model': model,
      ...(constraints !== undefined && { 'x.constraints': constraints }),
    });
    return readModelFile(join(folder, 'x.model'));
  };

  it('numbers literals straight through the parameters', () => {
    const { model, files } = read('1\r\n2\r\n2 3', '2\n2\n- 0 + 4\n1\n-2\n');
    expect(validRows(compileModel(model).table)).toEqual(['0 2', '1 1', '1 2']);
    expect(model.strength).toBe(1);
    expect(files).toHaveLength(2);
  });

  it('warns of an empty constraints file', () => {
    expect(read('2 2 2 2', '').warnings).toEqual([
      expect.stringContaining('x.constraints:1:1: This file is empty'),
    ]);
  });

  it('needs no constraints file', () => {
    expect(validRows(compileModel(read('2 2 2 2').model).table)).toHaveLength(4);
  });

  it.each([
    ['9\n2\n2 x', undefined, [/^1:1: Expected the strength/, /^3:3: .*found `x`/]],
    ['2\n3\n2 2', undefined, [/^3:4: The file ends before .* parameter 3 of 3/]],
    ['2\n2\n2 2 2', undefined, [/^3:5: The file declares 2 parameters/]],
    ['2\n2\n2 2', '2\n1\n- 4\n1\n+ 9', [/^3:3: .*from 0 to 3/, /^5:3: /]],
    ['2\n2\n2 2', '2\n2\n- 0\n1\n- 1', [/^4:1: Expected \+ or -/]],
    ['2\n2\n2 2', '1\n1\n- 0\n1\n- 1', [/^4:1: The file declares 1 clause,/]],
    ['2\n2\n2 2', '4000000000\n1\n- 0', [/^3:4: The file ends before/]],
    ['2\n4000000000\n2', undefined, [/^2:1: .*limit of 20,000/]],
  ])('refuses %j with %j', (model, constraints, problems) => {
    expect(problemsIn(errorOf(() => read(model, constraints)))).toEqual(
      problems.map((pattern) => expect.stringMatching(pattern)),
    );
  });
});

describe('a suite and a model', () => {
  it.each([
    ['rows.csv', 'os,node\nlinux,20'],
    ['rows.txt', 'os\tnode\nlinux\t20'],
    ['rows.txt', '2\n0 1\n1 0'],
    ['rows.json', '[{ "os": "linux" }]'],
  ])('%s with %j is a suite', (name, text) => {
    expect(isSuiteFile(fileWith(text, name))).toBe(true);
    expect(errorOf(() => readModelFile(fileWith(text, name))).message).toContain('is a suite, not a model');
  });

  it.each([
    ['x.txt', 'os:\tlinux, macos'],
    ['x.txt', '2\n3\n2 2 2'],
    ['x.json', '{ "parameters": { "os": ["linux"] } }'],
  ])('%s with %j is a model', (name, text) => {
    expect(isSuiteFile(fileWith(text, name))).toBe(false);
  });
});
