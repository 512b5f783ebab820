import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../src/config/load-config.js';
import { resolveModel } from '../../src/config/resolve-model.js';
import { readModelFile } from '../../src/files/models/read-model-file.js';
import { generateSync } from '../../src/library/generate.js';
import { compileModel } from '../../src/model/compile-model.js';
import { errorOf, folderWith } from '../config/files.js';
import { fileWith, validRows } from './reading.js';

const modelIn = (text: string, name = 'm.yaml') => readModelFile(fileWith(text, name)).model;
const rowsOf = (text: string, name?: string) => validRows(compileModel(modelIn(text, name)).table);
const placed = ({ message }: Error) =>
  [...message.matchAll(/\.\w+:(\d+:\d+: .*)$/gm)].map((match) => match[1]);
const problemsOf = (text: string, name?: string) => placed(errorOf(() => rowsOf(text, name)));

describe('exclude in a file', () => {
  it('reads a job matrix', () => {
    const model = modelIn(`
      parameters:
        os: [ubuntu, macos, windows]
        node: [20, 22, 24]
        db: [postgres, mysql, sqlite]
        locale: [en, de, tr]
        tz: [utc, tokyo]
      exclude:
        - { os: windows, db: postgres }
        - { os: macos, node: 20 }`);
    const { stats } = generateSync(model);
    expect(stats.combinations).toBe(76);
    expect(stats.rows).toBeLessThanOrEqual(10);
  });

  it.each([
    ['[3.1, 3.10, 3.11]', '3.10', ['3.1', '3.11']],
    ['[3.1, 3.10, 3.11]', '[3.10, 3.11]', ['3.1']],
    ['[3.1, 3.10, 3.11]', '[3.1]', ['3.10', '3.11']],
    ['[3.9, 3.10]', '3.10', ['3.9']],
    ["['3.1', '3.10']", '3.10', ['3.1']],
    ["{ '3.1': a, '3.10': b }", '[3.10]', ['3.1']],
    ['[3.1, 3.10, [3.10]]', '[3.10]', ['3.1', '3.10']],
    ['[9007199254740992, 9007199254740993]', '[9007199254740993]', ['9007199254740992']],
    ['[1, { $invalid: 0 }]', '{ $invalid: 0 }', ['1']],
    ['{ $range: [1, 5] }', '{ $range: [2, 5] }', ['1']],
    ['{ $range: [1, 5] }', '[1, { $range: [3, 5] }]', ['2']],
  ])('of %s, %s leaves %j', (values, cell, left) => {
    expect(rowsOf(`parameters: { v: ${values} }\nexclude: [{ v: ${cell} }]`)).toEqual(left);
  });

  it('places each mistake in YAML, past comments and a parameter named exclude', () => {
    const text = [
      'parameters: { exclude: [a, b], os: [linux, macos] }',
      'exclude:',
      '  # - { os: linux }',
      '  - { os: linux, exclude: a }',
      '  - exclude: b',
      '    os: [linux, maco]',
      '  - { oss: linux }',
      '  - {}',
    ].join('\r\n');
    expect(problemsOf(text)).toEqual([
      "6:17: exclude[1] gives os 'maco', which is not one of its values. Did you mean macos?",
      '7:7: exclude[2] names oss, which is not a parameter. Did you mean os?',
      expect.stringContaining('8:5: exclude[3] is empty'),
    ]);
  });

  it.each([
    ['.coverminrc.json', (config: object) => config, 14],
    ['package.json', (config: object) => ({ covermin: config }), 15],
  ])('places a mistake in a model inside %s', (name, wrap, line) => {
    const models = { m: { parameters: { n: [1] }, exclude: [{ n: 1 }, { n: 2 }] } };
    const from = folderWith({ [name]: JSON.stringify(wrap({ models }), null, 1) });
    const { model } = resolveModel('m', { from, config: loadConfig(from) });
    expect(placed(errorOf(() => compileModel(model)))).toEqual([
      expect.stringMatching(`^${line}:\\d+: exclude\\[1\\] gives n 2`),
    ]);
  });
});

describe('$range and $boundaries', () => {
  it.each([
    ['{ "$range": [1, 3] }', [1, 2, 3], []],
    ['[0, { "$range": [0.1, 0.30, 0.1] }, "x"]', [0, 0.1, 0.2, 0.3, 'x'], []],
    ['{ "$boundaries": [1, 99] }', [1, 2, 98, 99, 0, 100], [4, 5]],
    ['[{ "$boundaries": [1, 2] }, { "$invalid": null }]', [1, 2, 0, 3, null], [2, 3, 4]],
  ])('%s is counted out in JSON, YAML and a script', (list, values, invalid) => {
    const json = `{ "parameters": { "n": ${list} } }`;
    for (const model of [
      modelIn(json, 'm.json'),
      modelIn(json),
      modelIn(`export default ${json}`, 'm.mjs'),
    ]) {
      const { table, valuesOf, warnings } = compileModel(model);
      expect(table.parameters[0].values.map((_, index) => valuesOf([index]).n)).toEqual(values);
      expect([table.problem.invalidValues[0], warnings]).toEqual([invalid, []]);
    }
  });

  it('keeps the spelling of the numerals that follow a range', () => {
    expect(rowsOf('parameters: { n: [{ $range: [1, 2] }, 8.1, 8.10] }')).toEqual(['1', '2', '8.1', '8.10']);
  });

  it.each([
    ['{ $range: [3, 1] }', '3:8: This $range is empty. Put the lower end first: 1, 3.'],
    ['[{ $range: [1, 2] }, { $range: [3, 9, 0] }]', '3:29: This $range needs a step'],
    ['{ $range: [1, .inf] }', '3:8: This $range needs two finite numbers'],
    ['{ $range: 1..3 }', '3:8: $range takes a list'],
    ['{ $range: [1, 9], step: 2 }', '3:8: $range takes a list, and no other field beside it.'],
    ['{ $boundaries: [1, 9, 2] }', '3:8: This $boundaries needs two whole numbers'],
    ['{ $range: [1, 1e12] }', '3:8: This $range has 1,000,000,000,000 values'],
    [
      '[{ $range: [1, 600] }, { $range: [601, 1200] }]',
      '3:31: The ranges of this list have more than 1,000 values',
    ],
  ])('%s is one problem, at its place', (list, problem) => {
    expect(problemsOf(`parameters:\n  m: { $range: [1, 2] }\n  n: ${list}`)).toEqual([
      expect.stringContaining(problem),
    ]);
  });

  it("a module's bad range() is shown at its line", () => {
    const text = `import { range } from 'covermin';\nexport default { parameters: { n: range(1, 1e6) } };`;
    const error = errorOf(() => modelIn(text, 'm.ts'));
    expect([error.code, ...placed(error)]).toEqual([
      'LIMIT',
      expect.stringContaining('2:1: range(1, 1000000) has'),
    ]);
  });
});
