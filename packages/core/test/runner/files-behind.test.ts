import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testsOfModels } from '../../src/runner/files-behind.js';
import { FakeRunner } from './fake-runner.js';

const FILES = {
  '.coverminrc.yaml': 'models: { sizes: models/sizes.pict, other: { file: models/other.pict } }',
  'models/sizes.pict': 'a: 1',
  'models/other.pict': 'a: 1',
  'models/pair.model': '2 1 2',
  'models/a.yaml': 'initial: first.csv\nparameters: { a: [1] }',
  'models/a.ts': `import { a } from './values.js'; require('node:fs').writeFileSync(__dirname + '/ran', '');`,
  'models/values.ts': `export { a } from './gone';`,
  'helpers/index.js': `export const suite = () => test.combinatorial('s', './models/other.pict', run);`,
  'src/price.js': `export const cases = (n) => './models/other.pict';`,
  'src/data.json': '{}',
};
const CANDIDATES = [
  ...Object.keys(FILES).slice(1),
  'models/pair.constraints',
  'models/first.csv',
  'models/gone.ts',
  'models/missing.pict',
];

function pickedBy(source: string, candidates = CANDIDATES, files: object = FILES) {
  const { root } = new FakeRunner({ ...files, 'a.test.js': source });
  const picked = candidates.filter(
    (file) => testsOfModels([join(root, file)], [join(root, 'a.test.js')]).length,
  );
  expect(existsSync(join(root, 'models/ran'))).toBe(false);
  return picked;
}

const AROUND = `import { price } from './src/price.js'; read('./src/data.json'); log('other');`;

it.each([
  ['a name', `test.combinatorial('s', 'sizes', run)`, ['models/sizes.pict']],
  ['a comment before it', `test.combinatorial(\n'a, b', // why\n"sizes",\nrun)`, ['models/sizes.pict']],
  ['a file that is gone', `it.combinatorial('s', './models/missing.pict', run)`, ['models/missing.pict']],
  [
    'a pair of files',
    `test.combinatorial('s', './models/pair.model', run)`,
    ['models/pair.model', 'models/pair.constraints'],
  ],
  ['a first array', `test.combinatorial('s', './models/a.yaml', run)`, ['models/a.yaml', 'models/first.csv']],
  [
    'a script',
    `test.combinatorial('s', './models/a.ts', run)`,
    ['models/a.ts', 'models/values.ts', 'models/gone.ts'],
  ],
  [
    'a template',
    'test.combinatorial(n, `./models/${n}.pict`, run)',
    ['models/sizes.pict', 'models/other.pict'],
  ],
  ['a helper', `import { suite } from './helpers'; suite();`, ['models/other.pict']],
  ['cases', `import { cases } from 'covermin'; cases<Row>('s', 'sizes')`, ['models/sizes.pict']],
  ['an object', `test.combinatorial('s', { parameters: { file: ['./models/a.yaml'] } }, run)`, []],
  [
    'an object with a first array',
    `test.combinatorial('s', { initial: './models/first.csv' }, run)`,
    ['models/first.csv'],
  ],
  ['no suite', `read('./models/sizes.pict')`, []],
])('a test with %s is picked by its own models alone', (_, source, expected) => {
  expect(pickedBy(`${AROUND} ${source}`)).toEqual(expected);
});

it('a model that is worked out may be any quoted name or model file, but not source code or other data', () => {
  const source = `${AROUND} const file = './models/sizes.pict'; test.combinatorial('s', file, run);`;
  expect(pickedBy(source)).toEqual(['models/sizes.pict', 'models/other.pict']);
});

it.each([
  ['extends another', `const model = './wider.js'; test.combinatorial('s', model, run);`],
  ['is given to an alias', `const rows = test.combinatorial; rows('s', './wider.js', run);`],
  ['follows a computed name', `test.combinatorial(name + '!', './wider.js', run);`],
  ['follows a comment', `const model = './wider.js'; test.combinatorial('s', // was { a }\r\n model, run);`],
  ['follows a ruler', `const model = './wider.js'; test.combinatorial('s', ${'/'.repeat(99)}\n model, run);`],
])('a model is found that %s', (_, source) => {
  const files = { 'wider.js': `import base from './base.js';`, 'base.js': 'export default { parameters };' };
  expect(pickedBy(source, Object.keys(files), files)).toEqual(['wider.js', 'base.js']);
});

it('a config picks only tests with a suite, even when it is broken or has been deleted', () => {
  const suite = `test.combinatorial('s', { parameters }, run)`;
  for (const files of [FILES, { '.coverminrc.yaml': '{' }, {}]) {
    expect(pickedBy(suite, ['.coverminrc.yaml', 'below/.coverminrc.yaml'], files)).toEqual([
      '.coverminrc.yaml',
    ]);
    expect(pickedBy(AROUND, ['.coverminrc.yaml'], files)).toEqual([]);
  }
});
