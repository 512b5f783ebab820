import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of the core, lowest first. Each may import only from itself and those before it. */
const LAYERS = [
  'support',
  'problem',
  'constraints',
  'coverage',
  'initial',
  'mpo',
  'parallel',
  'engine',
  'expressions',
  'model',
  'formats',
  'nist',
  'config',
  'generation',
  'cache',
  'diagnosis',
  'runner',
  'report',
  'cli',
];

const oneWayImports = LAYERS.slice(0, -1).map((layer, level) => ({
  files: [`packages/core/src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+((${LAYERS.slice(level + 1).join('|')})/|(index|internal)\\.js$)`,
            message: `${layer}/ may import only from the layers before it in eslint.config.js.`,
          },
        ],
      },
    ],
  },
}));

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
);
