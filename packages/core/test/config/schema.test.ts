import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import schema from '../../schema.json';
import { checkConfig, CONFIG_RULES, MODEL_FILE_RULES } from '../../src/config/check-config.js';
import { readModel } from '../files/reading.js';
import { resolveOptions } from '../../src/config/resolve-options.js';
import { OPTION_NAMES } from '../../src/model/options.js';
import { LIMITS } from '../../src/support/limits.js';

const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(schema);
const { model, modelFile } = schema.definitions;

function succeeds(action: () => unknown) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

const WORDS = Object.values(CONFIG_RULES).flatMap((rule) => rule.choices ?? []);
const VALUES = [...WORDS, 'all', 'nist', '', ' ', '2', -1, 0, 0.5, 1, 6, 7, true, null, [], {}];

describe('the JSON Schema', () => {
  it('has the keys that the config has', () => {
    // cosmiconfig consumes $import before the config is checked.
    expect(Object.keys(schema.properties).sort()).toEqual(['$import', ...Object.keys(CONFIG_RULES)].sort());
    expect(Object.keys(modelFile.properties).sort()).toEqual(Object.keys(MODEL_FILE_RULES).sort());
    expect(Object.keys(model.properties)).toEqual(expect.arrayContaining([...OPTION_NAMES]));
  });

  it('accepts just the values that the config accepts', () => {
    const configs = VALUES.flatMap((value) => [
      ...[...Object.keys(CONFIG_RULES), 'unknown'].map((key) => ({ [key]: value })),
      ...[...Object.keys(MODEL_FILE_RULES), 'unknown'].map((key) => ({
        models: { m: { file: 'f', [key]: value } },
      })),
    ]);
    const disputed = configs.filter(
      (config) => fitsSchema(config) !== succeeds(() => checkConfig(config, 'c', '')),
    );
    expect(disputed).toEqual([]);
  });

  it('states the real defaults and limits', () => {
    const defaults = Object.entries(schema.definitions).flatMap(([name, rule]) =>
      'default' in rule ? [[name, rule.default]] : [],
    );
    expect(resolveOptions({})).toMatchObject(Object.fromEntries(defaults));
    expect(model.properties.parameters.maxProperties).toBe(LIMITS.parameters);
    expect(model.properties.parameters.additionalProperties.anyOf[0].maxItems).toBe(LIMITS.values);
  });

  it('accepts just the shapes of range that a model accepts', () => {
    const ends = [[1, 3], [1, 3, 1], [1], [1, 3, 1, 1], [0.5, 2], ['1', '3'], 3];
    const ranges = ends.flatMap((given) => [
      { $range: given },
      { $boundaries: given },
      { $range: given, step: 1 },
    ]);
    const disputed = ranges
      .flatMap((range) => [{ parameters: { n: range } }, { parameters: { n: ['x', range] } }])
      .filter((m) => fitsSchema({ models: { m } }) !== succeeds(() => readModel(JSON.stringify(m))));
    expect(disputed).toEqual([]);
  });

  it('describes the fields of a model that compiles', () => {
    const full = {
      $schema: 'schema.json',
      parameters: { a: [1, 2, { $invalid: 0 }], b: { x: 1, y: 2 }, c: [true, false] },
      constraints: ['a == 1 => c'],
      groups: [{ parameters: ['a', 'c'], strength: 1 }],
      costly: ['a'],
      exempt: ['b'],
      when: { b: 'c' },
      include: [{ a: 2 }],
      exclude: [{ a: [0, 1], c: false }],
    };
    expect(Object.keys(model.properties)).toEqual([...Object.keys(full), ...OPTION_NAMES]);
    expect(fitsSchema({ models: { full } })).toBe(true);
    expect(readModel(JSON.stringify(full)).table.problem.required).toHaveLength(1);
    expect(fitsSchema({ models: { full: { ...full, constraint: [] } } })).toBe(false);
  });
});
