import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of the core, and those of its engine, lowest first. Each may import only from those before it. */
const LAYERS = [
  'support',
  'engine',
  'model',
  'files',
  'threads',
  'config',
  'library',
  'cache',
  'runner',
  'report',
  'cli',
];
const ENGINE_LAYERS = [
  'problem',
  'constraints',
  'coverage',
  'bounds',
  'mpo',
  'initial',
  'search',
  'setups',
  'budget',
];

const onlyBelow = (layers, layer) => ({
  regex: `^(\\.\\./)+(${[...layers.slice(layers.indexOf(layer) + 1), 'index.js', 'internal.js'].join('|')})(/|$)`,
  message: `${layer}/ may import only from the layers before it in eslint.config.js.`,
});
const NO_NODE = { regex: '^node:|/node/', message: 'This code has to run in a browser too.' };
const NO_SEARCH = {
  regex: '/engine/(?!problem/|constraints/)',
  allowTypeImports: true,
  message: 'The model needs only the problem and the solver.',
};

const restrict = (files, ...patterns) => ({
  files: [`packages/core/src/${files}`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

// A later entry replaces an earlier one for the files that both match.
const oneWayImports = [
  ...LAYERS.map((layer) => restrict(`${layer}/**`, onlyBelow(LAYERS, layer))),
  restrict('support/*.ts', onlyBelow(LAYERS, 'support'), NO_NODE),
  restrict('model/**', onlyBelow(LAYERS, 'model'), NO_NODE, NO_SEARCH),
  restrict('engine/*.ts', onlyBelow(LAYERS, 'engine'), NO_NODE),
  ...ENGINE_LAYERS.map((layer) =>
    restrict(`engine/${layer}/**`, onlyBelow(LAYERS, 'engine'), onlyBelow(ENGINE_LAYERS, layer), NO_NODE),
  ),
  // It reads the built WebAssembly file, and does without if it cannot.
  restrict(
    'engine/coverage/merge-kernel.ts',
    onlyBelow(LAYERS, 'engine'),
    onlyBelow(ENGINE_LAYERS, 'coverage'),
  ),
];

export default defineConfig(
  { ignores: ['**/dist/', '**/fixtures/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ['**/*.cjs', 'examples/jest-cookies/**'],
    languageOptions: { sourceType: 'commonjs', globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  oneWayImports,
  {
    files: ['packages/core/src/engine/**', 'packages/core/src/cli/folder/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `[operator=/^\\*\\*/], [object.name='Math'][property.name=/^(pow|exp|log|cbrt|hypot|random|a?(sin|cos|tan))/]`,
          message:
            'Its result may differ between platforms, and so would the rows. Use support/exact-math.ts.',
        },
      ],
    },
  },
);
