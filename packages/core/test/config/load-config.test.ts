import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getDefaultSearchPlaces } from 'cosmiconfig';
import { describe, expect, it } from 'vitest';
import { SEARCH_PLACES } from '../../src/config/find-config.js';
import { loadConfig } from '../../src/config/load-config.js';
import { readModelFile } from '../../src/files/models/read-model-file.js';
import { errorOf, folderWith, SAVED_AS, type Files } from './files.js';

const CONFIGS = {
  'covermin.config.ts': `import { defineConfig, type Config } from '@covermin/vitest-plugin';
enum Seed { Main = 'café' }
export default defineConfig({ seed: Seed.Main } satisfies Config);\n`,
  'covermin.config.mts': "const seed: string = 'café';\nexport default { seed };\n",
  'covermin.config.mjs':
    "import { defineConfig } from 'covermin';\nexport default defineConfig({ seed: 'café' });\n",
  'covermin.config.js': "export default {\n  seed: 'café' };\n",
  'covermin.config.cjs':
    "const { defineConfig } = require('@covermin/jest-preset');\nmodule.exports = defineConfig({ seed: 'café' });\n",
  '.coverminrc.js': "module.exports = {\n  seed: 'café' };\n",
  '.coverminrc.json': '{\n  // A comment.\n  "$schema": "schema.json",\n  "seed": "café",\n}\n',
  '.coverminrc.yaml': '# A comment.\nseed: café\n',
  '.coverminrc': 'seed: café\n',
  '.config/coverminrc.yml': 'seed: café\n',
  'package.json': '{\n  "name": "x",\n  "covermin": { "seed": "café" }\n}\n',
};

const problemWith = (files: Files) => errorOf(() => loadConfig(folderWith(files)));

describe('formats', () => {
  it.each(Object.entries(CONFIGS))('reads %s', (name, text) => {
    const folder = folderWith({ [name]: text });
    expect(loadConfig(folder)).toMatchObject({ path: join(folder, name), folder, options: { seed: 'café' } });
  });

  describe.each(Object.entries(SAVED_AS))('saved as %s', (_, save) => {
    it.each(['covermin.config.ts', 'covermin.config.cjs', '.coverminrc.json', '.coverminrc.yaml'])(
      'reads %s',
      (name) => {
        expect(loadConfig(folderWith({ [name]: save(CONFIGS[name]) })).options).toEqual({ seed: 'café' });
      },
    );
  });

  it('names the encoding when it cannot tell it', () => {
    expect(problemWith({ '.coverminrc': Buffer.from('seed: café', 'latin1') }).message).toMatch(
      /:1:10: .*encoding/,
    );
  });

  it.each(['.coverminrc.yaml', '.coverminrc.json', 'covermin.config.js'])('takes an empty %s', (name) => {
    expect(loadConfig(folderWith({ [name]: '\n' })).options).toEqual({});
  });

  it('merges an $import', () => {
    const folder = folderWith({
      '.coverminrc': '$import: base.json\nseed: 1',
      'base.json': '{"effort":"fast"}',
    });
    expect(loadConfig(folder).options).toEqual({ effort: 'fast', seed: 1 });
    expect(loadConfig(folder).files).toContain(join(folder, 'base.json'));
  });
});

describe('the search', () => {
  it("covers cosmiconfig's places in its order", () => {
    const usual = getDefaultSearchPlaces('covermin');
    expect(SEARCH_PLACES.filter((place) => usual.includes(place))).toEqual(usual);
  });

  it('goes up past a package that only depends on covermin', () => {
    const folder = folderWith({
      '.coverminrc': 'seed: top',
      'a/package.json': '{"devDependencies":{"covermin":"1"}}',
      'a/b/x': '',
    });
    expect(loadConfig(join(folder, 'a/b')).options.seed).toBe('top');
  });

  it('takes the nearest config alone', () => {
    const folder = folderWith({ '.coverminrc': 'effort: fast', 'a/.coverminrc': 'seed: near' });
    expect(loadConfig(join(folder, 'a')).options).toEqual({ seed: 'near' });
  });

  it('stops at the root of the repository', () => {
    const folder = folderWith({ '.coverminrc': 'seed: outside', 'repository/.git': '' });
    expect(loadConfig(join(folder, 'repository')).path).toBeUndefined();
  });

  it('gives way to a path', () => {
    const folder = folderWith({ '.coverminrc': 'seed: found', 'ci/nightly.yml': 'seed: given' });
    expect(loadConfig(folder, 'ci/nightly.yml')).toMatchObject({
      folder: join(folder, 'ci'),
      options: { seed: 'given' },
    });
    expect(() => loadConfig(folder, 'ci/nigthly.yml')).toThrow('Did you mean nightly.yml?');
  });

  it('reads a config again only after it, or a file that it imports, has changed', () => {
    const folder = folderWith({
      'covermin.config.ts': "import { seed } from './seed.js';\nexport default { seed };",
      'seed.ts': 'export const seed = 1;',
      'node_modules/x': '',
    });
    const first = loadConfig(folder);
    expect(loadConfig(folder)).toBe(first);
    expect(readdirSync(join(folder, 'node_modules/.cache/covermin'))).toHaveLength(2);
    writeFileSync(join(folder, 'seed.ts'), 'export const seed = 22;');
    expect(loadConfig(folder).options.seed).toBe(22);
  });
});

describe('problems', () => {
  it('gives the place of each, with a suggestion', () => {
    const error = problemWith({
      '.coverminrc.yaml':
        'efort: fast\ncache: frozn\nmodels:\n  a: 3\n  b:\n    file: b.pict\n    cache: 1\n',
    });
    expect(error.code).toBe('INVALID_CONFIG');
    expect(error.message).toContain('has 4 problems');
    expect(error.message).toContain(
      '.coverminrc.yaml:1:1: Unknown key efort. Did you mean effort?\n  1 | efort: fast',
    );
    expect(error.message).toMatch(/:2:1: cache must be .* Did you mean frozen\?/);
    expect(error.message).toContain(':4:3: models.a must be a model or the path of one, not 3.');
    expect(error.message).toContain(':7:5: models.b.cache must be');
  });

  it.each([
    ['package.json', '{ "workers": 1,\n "covermin": { "workers": 0 } }', ':2:16: workers must be'],
    ['.coverminrc.json', '{\n "seed": 1\n "effort": "fast" }', ':3:2: Expected a comma'],
    ['.coverminrc.json', '{ “seed”: 1 }', ':1:3: Unexpected text. JSON needs straight double quotes'],
    ['.coverminrc.json', '{ "seed": 1,\n "seed": 2 }', ':2:2: The key seed is repeated'],
    ['.coverminrc.json', '{ "__proto__": 1 }', 'Unknown key __proto__'],
    ['.coverminrc.json', '['.repeat(100_000), 'nested too deeply'],
    ['.coverminrc.json', 'null', 'must hold an object'],
    ['.coverminrc.yaml', 'seed: 1\nseed: 2', ':2:1: This is not valid YAML: duplicated mapping key'],
    ['.coverminrc.yaml', '- fast', 'must be a plain object'],
    ['covermin.config.ts', 'export default {\n  seed: ,\n};', ':2:9: Unexpected token'],
    ['covermin.config.ts', "const a: number = 1;\n  throw new Error('boom');", ':2:3: boom'],
    ['covermin.config.ts', "\nimport x from './gone';\nexport default x;", ':2:1: Cannot find ./gone'],
    ['covermin.config.mjs', "import x from '@/alias';\nexport default x;", 'Cannot load @/alias'],
    ['covermin.config.mjs', 'export default await 1;', ':1:16: Top-level await'],
    ['covermin.config.mjs', 'export default Promise.resolve({});', 'must be a plain object'],
    ['covermin.config.mjs', 'export const a = 1; export const b = 2;', 'default export'],
    [
      'covermin.config.ts',
      'const d = () => {};\n@d class A {}\nexport default {};',
      ':2:1: Decorators cannot',
    ],
  ])('explains %s, case %#', (name, text, message) => {
    const error = problemWith({ [name]: text });
    expect(error.code).toBe('INVALID_CONFIG');
    expect(error.message).toContain(name);
    expect(error.message).toContain(message);
  });
});

describe('a module', () => {
  const seedOf = (code: string, files: Files = {}) =>
    loadConfig(folderWith({ 'covermin.config.ts': code, ...files })).options.seed;

  it('imports TypeScript, folders, JSON and built-in modules', () => {
    const code = `import { a } from './a'; import b from './b'; import c from './c.json' with { type: 'json' };
      import { basename } from 'node:path';
      export default { seed: [a, b, c.c, basename(import.meta.url), 'import.meta'].join() };`;
    const files = { 'a.ts': 'export const a = 1;', 'b/index.js': 'module.exports = 2;', 'c.json': '{"c":3}' };
    expect(seedOf(code, files)).toBe('1,2,3,covermin.config.ts,import.meta');
  });

  it('imports installed packages of both kinds', () => {
    const files = {
      'node_modules/old/index.js': 'exports.a = 1;',
      'node_modules/new/package.json': '{"type":"module","exports":"./main.js"}',
      'node_modules/new/main.js': 'export const b = 2;',
    };
    expect(
      seedOf("import { a } from 'old'; import { b } from 'new'; export default { seed: a + b };", files),
    ).toBe(3);
  });

  it.each([
    [
      'import.meta after // in a template',
      'export default { seed: `//${import.meta.url.slice(0, 5)}` };',
      '//file:',
    ],
    [
      'import.meta as the text of a template',
      'export default { seed: `import.meta.url` };',
      'import.meta.url',
    ],
    [
      'import.meta taken apart',
      'const { url } = import.meta; export default { seed: url.slice(0, 5) };',
      'file:',
    ],
    ['a quote in a pattern', `export default { seed: /'/.source + import.meta.url[0] + /'/.source };`, "'f'"],
    [
      'require in a template',
      'const require = 1; export default { seed: `require ${require}` };',
      'require 1',
    ],
    ['a namespace', 'namespace N { export const a = 1; }\nexport default { seed: N.a };', 1],
    ['a const enum', 'const enum E { A = 4, B }\nexport default { seed: E.B };', 5],
    ['export =', "import path = require('node:path'); export = { seed: path.sep.length };", 1],
    ['a shebang', '#!/usr/bin/env node\nexport default { seed: 1 };', 1],
  ])('may have %s', (_, code, seed) => {
    expect(seedOf(code)).toBe(seed);
  });

  it('may export several variables in one statement', () => {
    const files = { 'a.ts': 'export const { a } = { a: 1 }, b = 2, c = `; exports.b = b,`;' };
    expect(seedOf("import { a, b, c } from './a'; export default { seed: a + b + c };", files)).toBe(
      '3; exports.b = b,',
    );
  });

  it('is parsed again when its stored form is damaged', () => {
    const folder = folderWith({
      'a.ts': "export default { parameters: { a: ['right'] } };",
      'node_modules/x': '',
    });
    const read = () => readModelFile(join(folder, 'a.ts')).model;
    const first = read();
    const store = join(folder, 'node_modules/.cache/covermin');
    const entry = join(store, readdirSync(store)[0]);
    const stored = readFileSync(entry, 'utf8');
    for (const damaged of [stored.replace('right', 'wrong'), stored.slice(0, 50), '\0'.repeat(4096), '']) {
      writeFileSync(entry, damaged);
      expect(read()).toEqual(first);
      expect(readFileSync(entry, 'utf8')).toBe(stored);
    }
  });

  it('may make its own require and __dirname', () => {
    const code = `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const __dirname = 'mine';
export default { seed: __dirname + require('./n.cjs') };`;
    expect(seedOf(code, { 'n.cjs': 'module.exports = 1;' })).toBe('mine1');
  });
});
