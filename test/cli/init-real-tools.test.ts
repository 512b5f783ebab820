import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  ADAPTERS,
  CHECKOUT,
  emptyProject,
  type Files,
  type Project,
  type Runner,
} from '../support/project.js';

const TOOLS = {
  prettier: ['prettier/bin/prettier.cjs', '--check', '.'],
  biome: ['@biomejs/biome/bin/biome', 'check', '--error-on-warnings'],
  eslint: ['eslint/bin/eslint.js', '--max-warnings=0'],
};

function run(project: Project, tool: keyof typeof TOOLS) {
  const [program, ...args] = TOOLS[tool];
  return project.script([join(CHECKOUT, 'node_modules', program), ...args]);
}

const json = (value: object, indent: string): string => `${JSON.stringify(value, null, indent)}\n`;

function manifest(runner: Runner, others: string[], indent: string): Files {
  const names = [ADAPTERS[runner], runner, ...others];
  return {
    'package.json': json({ devDependencies: Object.fromEntries(names.map((name) => [name, '*'])) }, indent),
  };
}

const PROJECTS: { name: string; runner: Runner; formatter: 'prettier' | 'biome'; files: Files }[] = [
  {
    name: 'Vitest and Biome',
    runner: 'vitest',
    formatter: 'biome',
    files: {
      ...manifest('vitest', ['@biomejs/biome'], '\t'),
      'vite.config.mjs':
        'import { defineConfig } from "vite";\n\nexport default defineConfig({ plugins: [] });\n',
      'eslint.config.mjs':
        'import vitest from "@vitest/eslint-plugin";\n\nexport default [{ files: ["**/*.test.js"], ...vitest.configs.recommended }];\n',
    },
  },
  {
    name: 'Jest, ts-jest and Prettier',
    runner: 'jest',
    formatter: 'prettier',
    files: {
      ...manifest('jest', ['prettier', 'ts-jest'], '  '),
      '.prettierrc': '{ "semi": false }\n',
      'tsconfig.json': '{ "compilerOptions": { "strict": true, "isolatedModules": true } }\n',
      'jest.config.js': 'module.exports = { preset: "ts-jest" }\n',
      'eslint.config.mjs': `import jest from "eslint-plugin-jest"
import tseslint from "typescript-eslint"

export default tseslint.config(tseslint.configs.recommended, {
  files: ["**/*.test.*"],
  ...jest.configs["flat/recommended"],
})
`,
    },
  },
];

const suite = (call: string): string =>
  `${call}('a', { parameters: { n: [1, 2] } }, ({ n }) => {\n  expect(n).toBeDefined();\n});\n`;

describe('after covermin init', () => {
  it.for(PROJECTS)('$name pass, and ESLint catches .only', async ({ runner, formatter, files }) => {
    const project = emptyProject(runner);
    project.write(files);
    const init = await project.covermin(['init']);
    expect(init.stderr, init.output).toMatch(/^Wrote 4 files\./);

    const { tests, output } = await project.run();
    expect(
      tests.map(({ state }) => state),
      output,
    ).toEqual(Array(9).fill('passed'));
    expect(project.list()).toHaveLength(1);
    const formatted = await run(project, formatter);
    expect(formatted.exitCode, formatted.output).toBe(0);

    project.write({
      'plain.test.js': suite('test.combinatorial'),
      'focused.test.js': suite('it.only.combinatorial'),
    });
    const { stdout } = await run(project, 'eslint');
    expect(stdout).toMatch(/focused\.test\.js\n.*Remove \.only.*no-restricted-syntax\n\n. 1 problem /);
  });
});
