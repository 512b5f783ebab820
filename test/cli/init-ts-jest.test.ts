import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, emptyProject, type Files, type Project } from '../support/project.js';

const TYPES = 'covermin-env.d.ts';
const OPTIONS =
  '"compilerOptions": { "strict": true, "target": "es2020", "lib": ["es2020"], "module": "commonjs", "types": ["jest"] }';

const SOURCES: Files = {
  'src/double.ts': 'export const double = (n: number): number => 2 * n;\n',
  'src/__tests__/plain.test.ts': `import { double } from '../double';
    it('doubles', () => expect(double(1)).toBe(2));`,
  'src/__tests__/rows.test.ts': `import { double } from '../double';
    describe.combinatorial('rows', { parameters: { n: [1, 2] } }, ({ n }) => {
      it('doubles', () => expect(double(n)).toBe(n + n));
    });`,
};

function jestConfig(options?: string, rest = ''): Files {
  const transform = options ? `transform: { '\\\\.ts$': ['ts-jest', ${options}] }` : "preset: 'ts-jest'";
  return { 'jest.config.js': `module.exports = { ${transform}, ${rest} };\n` };
}

function projectWith(files: Files): Project {
  const project = emptyProject('jest');
  const devDependencies = { '@covermin/jest-preset': '*', '@types/jest': '*', jest: '*', 'ts-jest': '*' };
  project.write({
    'package.json': JSON.stringify({ devDependencies }),
    ...jestConfig(),
    ...SOURCES,
    ...files,
  });
  return project;
}

/** A project for each set of files, in `packages`. One run of `init` serves them all. */
function monorepo(packages: Record<string, Files>): Project {
  const project = projectWith({ 'jest.config.js': "module.exports = { projects: ['packages/*'] };" });
  for (const [name, files] of Object.entries(packages)) {
    for (const [path, text] of Object.entries({ ...SOURCES, ...jestConfig(), ...files }))
      project.write({ [`packages/${name}/${path}`]: text });
  }
  return project;
}

async function initTwice(project: Project) {
  const first = await project.covermin(['init']);
  expect(first.exitCode, first.output).toBe(0);
  expect((await project.covermin(['init'])).stderr).toMatch(/^(The project is already set up|Wrote 0 files)/);
  return first;
}

/** The files that `tsc` emits, if it passes. */
async function build(project: Project): Promise<string> {
  const tsc = join(CHECKOUT, 'node_modules/typescript/lib/tsc.js');
  const { exitCode, output } = await project.script([tsc, '--outDir', '../built', '--listEmittedFiles']);
  expect(exitCode, output).toBe(0);
  return output;
}

describe('covermin init with ts-jest', () => {
  it('lets a test compile without the sample, and leaves the build as it was', async () => {
    const project = projectWith({
      'tsconfig.json': `{
  "compilerOptions": {
    "target": "es2020", // mine
    "lib": ["es2020"],
    "module": "commonjs",
    "types": []
  },
  "include": ["src"],
  "exclude": ["**/__tests__"]
}`,
      ...jestConfig("{ tsconfig: { types: ['jest'] } }"),
    });
    const built = await build(project);
    await initTwice(project);
    expect(project.read('tsconfig.json')).toBe(`{
  "compilerOptions": {
    "target": "es2020", // mine
    "lib": ["es2020"],
    "module": "commonjs",
    "types": []
  },
  "include": ["src", "${TYPES}"],
  "exclude": ["**/__tests__"]
}`);
    expect(await build(project)).toBe(built);
    expect(project.read('covermin-sample.test.ts')).not.toContain('keep one such import');

    const { tests, output } = await project.run({ args: ['rows'] });
    expect(
      tests.map(({ state }) => state),
      output,
    ).toEqual(['passed', 'passed']);
  });

  it('does so in each of several projects, whatever its tsconfig is', async () => {
    const packages: Record<string, Files> = {
      none: {},
      inherited: {
        'base/tsconfig.json': `{ ${OPTIONS}, "files": ["../src/double.ts"], "include": ["../lib"] }`,
        'tsconfig.json': '{ "extends": "./base/tsconfig.json" }',
      },
      option: {
        ...jestConfig("{ tsconfig: '<rootDir>/__tests__/tsconfig.json' }", "rootDir: 'src'"),
        'src/__tests__/tsconfig.json': `{ ${OPTIONS} }`,
      },
    };
    const project = monorepo(packages);
    await initTwice(project);
    expect(JSON.parse(project.read('packages/inherited/tsconfig.json')).files).toEqual([
      'src/double.ts',
      TYPES,
    ]);

    const { tests, exitCode, output } = await project.run({
      args: ['--runInBand', '--testPathIgnorePatterns=sample'],
    });
    expect(exitCode, output).toBe(0);
    expect(tests).toHaveLength(9);
  });

  it('adds to a tsconfig only what it needs', async () => {
    const cases = Object.entries<[object, object]>({
      files: [{ files: ['src/double.ts'] }, { include: [TYPES] }],
      inheritedInclude: [{ extends: '../../base.json' }, { files: [TYPES] }],
      excluded: [{ exclude: ['*.ts'] }, { include: ['**/*'], files: [TYPES] }],
      included: [{ include: ['./**/*.ts'] }, {}],
      build: [{ include: ['src'] }, {}],
      isolated: [{ compilerOptions: { isolatedModules: true }, include: ['src'] }, {}],
    }).map(([name, [own, added]]) => ({
      name,
      before: own,
      added,
    }));
    const project = monorepo(
      Object.fromEntries(
        cases.map(({ name, before }) => [name, { 'tsconfig.json': JSON.stringify(before) }]),
      ),
    );
    project.write({
      'base.json': '{ "include": ["src"] }',
      'packages/build/jest.config.js': jestConfig("{ tsconfig: 'tsconfig.test.json' }")['jest.config.js'],
      'packages/build/tsconfig.test.json': '{}',
    });
    await initTwice(project);
    for (const { name, before, added } of cases)
      expect(JSON.parse(project.read(`packages/${name}/tsconfig.json`)), name).toEqual({
        ...before,
        ...added,
      });
  });

  it('only gives advice where the tsconfig cannot take a file, or is not known', async () => {
    const { stdout } = await monorepo({
      solution: { 'tsconfig.json': '{ "files": [], "references": [{ "path": "a" }] }' },
      unknown: jestConfig('{ tsconfig: chosen() }'),
    }).covermin(['init']);
    expect(stdout).toMatch(/only refers to other configs[^]*option is computed/);
    expect(stdout).toContain('keep one such import');
    expect(stdout).not.toMatch(/^(Created|Changed) .*(\.d\.ts|tsconfig\.json)$/m);
  });
});
