import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../src/config/load-config.js';
import { resolveModel } from '../../src/config/resolve-model.js';
import { resolveOptions } from '../../src/config/resolve-options.js';
import { fileWarningsOf, loadModel } from '../../src/library/load-model.js';
import { compileModel } from '../../src/model/compile-model.js';
import { invalid } from '../../src/model/markers.js';
import { allowedBy } from '../model/helpers.js';
import { folderWith, SAVED_AS, type Files } from './files.js';

function resolveIn(files: Files, source: string, shapes?: boolean) {
  const from = folderWith(files);
  return { from, ...resolveModel(source, { from, config: loadConfig(from), shapes }) };
}

const MODELS = {
  'm.json':
    '{\n "$schema": "x",\n "parameters": { "size": [1, { "$invalid": -1 }], "city": ["Zürich", "no"] }\n}\n',
  'm.yaml': 'parameters:\n  size: [1, { $invalid: -1 }]\n  city: [Zürich, no]\n',
  'm.ts':
    "import { defineModel, invalid } from '@covermin/core';\nexport const m = defineModel({ parameters: { size: [1, invalid(-1)], city: ['Zürich', 'no'] } });\n",
};
const MODEL = { parameters: { size: [1, invalid(-1)], city: ['Zürich', 'no'] } };

describe('a file', () => {
  it.each(Object.entries(MODELS))('reads %s however it was saved', (name, text) => {
    for (const save of [String, ...Object.values(SAVED_AS)]) {
      expect(resolveIn({ [name]: save(text) }, name).model).toStrictEqual(MODEL);
    }
  });

  it('keeps dates as text, and __proto__ as a name', () => {
    const { model } = resolveIn({ 'm.yml': 'parameters:\n  __proto__: [2024-01-31, on]' }, 'm.yml');
    expect(Object.entries(model.parameters)).toEqual([['__proto__', ['2024-01-31', 'on']]]);
  });

  it('lists every file that it read', () => {
    const files = {
      'm.ts': "export { default } from './lib/inner.js';",
      'lib/inner.ts': 'export default { parameters: {} };',
    };
    const { from, files: read } = resolveIn(files, './m.ts');
    expect(read).toEqual([join(from, 'm.ts'), join(from, 'lib/inner.ts')]);
  });

  it('must hold a model', () => {
    expect(() => resolveIn({ 'm.json': '[]' }, 'm.json')).toThrow('holds no model');
  });
});

describe('a name', () => {
  const files = {
    '.coverminrc.yaml': `models:
  inline: { parameters: { size: { one: 1, none: { $invalid: 0 } } } }
  path: models/m.yaml
  __proto__: { file: models/m.yaml, strength: 1, initial: old.csv }`,
    'models/m.yaml': `${MODELS['m.yaml']}strength: 2\ninitial: own.csv`,
    path: 'a file of the same name',
  };

  it('stands for a model in the config', () => {
    expect(resolveIn(files, 'inline').model).toEqual({ parameters: { size: { one: 1, none: invalid(0) } } });
  });

  it('stands for a path from the config, and beats a file', () => {
    const found = resolveIn(files, 'path');
    expect(found).toMatchObject({ kind: 'name', model: MODEL });
    expect(found.files).toEqual([join(found.from, '.coverminrc.yaml'), join(found.from, 'models/m.yaml')]);
    expect(resolveOptions({ model: found }).initial).toBe(join(found.from, 'models/own.csv'));
  });

  it("may override the file's options", () => {
    const found = resolveIn(files, '__proto__');
    expect(resolveOptions({ model: found })).toMatchObject({
      strength: 1,
      initial: join(found.from, 'old.csv'),
    });
  });

  it('draws a suggestion when it is unknown', () => {
    expect(() => resolveIn(files, 'inlin')).toThrow('Did you mean inline?');
    expect(() => resolveIn({}, 'constructor')).toThrow('is neither a model');
  });
});

describe('JSON and YAML', () => {
  const compile = (files: Files, source: string) => () => compileModel(resolveIn(files, source).model);

  it('give the line and column of a mistake in an expression', () => {
    const yaml =
      'parameters:\n  size: [1, 2]\n  s: [1]\nconstraints:\n  - size > 0\n  - "size > 0 && sise < 3"\nwhen:\n  s: z';
    expect(compile({ 'm.yaml': yaml }, 'm.yaml')).toThrow(/m\.yaml:6:18: .*Did you mean size\?/);
    expect(compile({ 'm.yaml': yaml }, 'm.yaml')).toThrow('m.yaml:8:6: ');
    const json = '{ "models": {\n "a": { "constraints": ["a >"] },\n "b": { "constraints": ["a >"] } } }';
    expect(compile({ '.coverminrc.json': json }, 'b')).toThrow('.coverminrc.json:3:29: ');
  });

  it('keep an expression that is written with escapes', () => {
    const json = '{ "parameters": { "a": ["x", "y"] }, "constraints": ["a == \\"x\\""] }';
    expect(compile({ 'm.json': json }, 'm.json')().table.problem.rules).toHaveLength(1);
  });

  it('give the same data when it is remembered', () => {
    const from = folderWith({
      'm.yaml': 'parameters: { n: [.inf, -.inf, .nan, -0.0, 1], __proto__: [[1]] }',
      'node_modules/x': '',
    });
    const read = () =>
      Object.entries(resolveModel('m.yaml', { from, config: loadConfig(from) }).model.parameters);
    const expected = [
      ['n', [Infinity, -Infinity, NaN, -0, 1]],
      ['__proto__', [[1]]],
    ];
    expect([read(), read()]).toStrictEqual([expected, expected]);
  });

  it('refuse aliases that never end', () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
    for (const yaml of ['a: &a [*a]', [`a0: &a0 ${'x'.repeat(1000)}`, ...doubling].join('\n')]) {
      expect(compile({ 'm.yaml': yaml }, 'm.yaml')).toThrow('once its aliases are expanded');
    }
  });

  it('warn of a number that loses digits', () => {
    const yaml =
      "parameters:\n  python: [3.9, 3.10, '3.20']\n  code:\n    - 007\n    - a1.50\ntimeLimit: 1.50";
    expect(resolveIn({ 'm.yaml': yaml }, 'm.yaml').warnings).toEqual([
      expect.stringContaining('m.yaml:2:17: 3.10 is read as the number 3.1. Quote it'),
      expect.stringContaining('m.yaml:4:7: 007 keeps its zeros'),
    ]);
  });
});

describe('a shape', () => {
  it('has parameters p0, p1, …', () => {
    expect(resolveIn({}, '3^1 2^1').model.parameters).toEqual({ p0: [0, 1, 2], p1: [0, 1] });
  });

  it('can be ruled out', () => {
    expect(() => resolveIn({}, '3^4', false)).toThrow('is neither a model');
  });
});

describe('no rule is lost', () => {
  it.each([
    ['constraints:\n  - ! (a && b)\n', 'm.yaml:3:5:'],
    ['constraints: [a, ! b]\n', 'm.yaml:2:18:'],
    ['when:\n  a: ! b\n', 'm.yaml:3:6:'],
  ])('to the tag in %j', (rules, place) => {
    const text = `parameters: { a: [true, false], b: [true, false] }\n${rules}`;
    expect(() => resolveIn({ 'm.yaml': text }, 'm.yaml')).toThrow(`${place} YAML would drop this !`);
  });

  it('with the prototype of a model', () => {
    const model = "new (class { parameters = { a: [1, 2] }; get constraints() { return ['a == 1']; } })()";
    expect(() => resolveIn({ 'm.mjs': `export default ${model};` }, 'm.mjs')).toThrow('a plain object');
    const config = { 'covermin.config.mjs': `export default { models: { m: ${model} } };` };
    expect(() => resolveIn(config, 'm')).toThrow('models.m must be a model');
  });

  it('from a list of exports', () => {
    const files = {
      'parts.ts':
        'export const a = [1, 2], parameters: object = { a },\n  constraints = [`a == ${a[1]}`], other = 0;',
      'm.ts':
        "import { parameters, constraints } from './parts';\nexport default { parameters, constraints };",
    };
    expect(allowedBy(resolveIn(files, 'm.ts').model)).toEqual(['a=2']);
  });

  it.each([
    ['A: x, y\nRule 1: IF [A] = "x" THEN [A] <> "y";', 'with no label'],
    ['A: x, y IF [A] = "x" THEN [A] <> "y";', 'with no label'],
    ['A: x, y\n// one, two', 'Start a comment with #'],
    ['[Parameter]\na (enum): x:1, y\na != "x:1"', 'under [Constraint]'],
  ])('without a word in %j', (text, advice) => {
    expect(resolveIn({ 'm.txt': text }, 'm.txt').warnings).toEqual([expect.stringContaining(advice)]);
  });
});

it('loadModel places the mistakes of a YAML file, and warns of lost digits', async () => {
  const text = 'parameters:\n  python: [3.9, 3.10]\nconstraints:\n  - pyton > 3\n';
  const model = await loadModel(join(folderWith({ 'm.yaml': text }), 'm.yaml'));
  expect(fileWarningsOf(model)).toEqual([expect.stringContaining('3.10 is read as the number 3.1')]);
  expect(() => compileModel(model)).toThrow('m.yaml:4:5: There is no parameter pyton');
});
