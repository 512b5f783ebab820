import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { runCommand, startCommand, type CommandResult, type RunningCommand } from './run-command.js';
import { scratchFolder } from './scratch-folder.js';

export const CHECKOUT = join(import.meta.dirname, '../..');
export const PACKAGES = ['core', 'vitest-plugin', 'jest-preset'];
export const RUNNERS = ['vitest', 'jest'] as const;
export type Runner = (typeof RUNNERS)[number];

/** Paths inside a project, with their contents. */
export type Files = Record<string, string | Uint8Array>;

export interface RunOptions {
  args?: string[];
  env?: Record<string, string>;
}

interface TestResult {
  /** Relative to the project. */
  file: string;
  /** The names of the enclosing suites. */
  path: string[];
  title: string;
  state: 'passed' | 'failed' | 'skipped';
  /** Each error's message and stack. */
  errors: string;
  /** Only when the runner was asked for locations. */
  line?: number;
}

export interface RunResult extends CommandResult {
  tests: TestResult[];
  /** Each test file, with what went wrong outside its tests. */
  files: { file: string; errors: string }[];
}

const PROGRAMS = {
  vitest: 'vitest/vitest.mjs',
  jest: 'jest/bin/jest.js',
  covermin: '@covermin/core/dist/cli.js',
};

/** Each runner's one line of set-up. Both have globals, so that one test file serves both. */
export const SET_UP: Record<Runner, Files> = {
  vitest: {
    'vitest.config.mjs': `
      import { combinatorial } from '@covermin/vitest-plugin';
      export default { plugins: [combinatorial()], test: { globals: true } };`,
  },
  jest: { 'jest.config.cjs': `module.exports = { preset: '@covermin/jest-preset' };` },
};

/** The package that a runner's users install, and import `invalid` and `fresh` from. */
export const ADAPTERS: Record<Runner, string> = {
  vitest: '@covermin/vitest-plugin',
  jest: '@covermin/jest-preset',
};

/** A user's project on disk, which real runner processes are started in. */
export class Project {
  constructor(
    readonly runner: Runner,
    readonly root: string,
    /** The Node to run everything with. */
    readonly node = process.execPath,
    /** Yarn's script, if only it can find the project's programs, as under Plug'n'Play. */
    readonly yarn?: string,
  ) {}

  path(file: string): string {
    return join(this.root, file);
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(files: Files): void {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
  }

  remove(file: string): void {
    fs.rmSync(this.path(file), { recursive: true, force: true });
  }

  /** The files in a folder as paths from the project's root, sorted. None if there is no such folder. */
  list(folder = '__combinatorial__'): string[] {
    const names = fs.existsSync(this.path(folder)) ? fs.readdirSync(this.path(folder)) : [];
    return names.sort().map((name) => `${folder}/${name}`);
  }

  /** Runs the project's tests once. */
  async run({ args = [], env }: RunOptions = {}): Promise<RunResult> {
    const report = join(this.root, '..', `${randomUUID()}.json`);
    const reporting = {
      vitest: ['run', '--reporter=default', '--reporter=json', `--outputFile=${report}`],
      jest: ['--json', `--outputFile=${report}`, `--cacheDirectory=${join(this.root, '../jest-cache')}`],
    }[this.runner];
    const result = await this.script([...this.program(this.runner), ...reporting, ...args], env);
    return { ...result, ...this.readReport(report) };
  }

  /** Starts the runner with just these arguments, as for watch mode. It ends with the current test. */
  start({ args = [], env }: RunOptions = {}): RunningCommand {
    return startCommand(this.node, [...this.program(this.runner), ...args], { cwd: this.root, env });
  }

  /** Runs the `covermin` command. */
  covermin(args: string[], env?: Record<string, string>): Promise<CommandResult> {
    return this.script([...this.program('covermin'), ...args], env);
  }

  /** Runs Node in the project. */
  script(args: string[], env?: Record<string, string>): Promise<CommandResult> {
    return runCommand(this.node, args, { cwd: this.root, env });
  }

  private program(name: keyof typeof PROGRAMS): string[] {
    if (this.yarn) return [this.yarn, name];
    const ofOnePackage = name === 'covermin' && fs.existsSync(this.path('node_modules/covermin'));
    return [join(this.root, 'node_modules', ofOnePackage ? 'covermin/dist/core/cli.js' : PROGRAMS[name])];
  }

  /** Vitest's JSON report follows Jest's. */
  private readReport(report: string): Pick<RunResult, 'tests' | 'files'> {
    const testResults = fs.existsSync(report) ? JSON.parse(fs.readFileSync(report, 'utf8')).testResults : [];
    const files = testResults.map(({ name, message }) => ({
      file: relative(this.root, name),
      errors: message,
    }));
    const tests = testResults.flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ ancestorTitles, title, status, failureMessages, location }) => ({
        file: relative(this.root, name),
        path: ancestorTitles,
        title,
        state: status === 'passed' || status === 'failed' ? status : 'skipped',
        errors: failureMessages.join('\n'),
        line: location?.line,
      })),
    );
    return { tests, files };
  }
}

/**
 * A project that has the current build and both runners, made without a package manager. Test files may use
 * `import` in either runner. Give `vitest.config.mjs` or `jest.config.cjs` to replace the usual set-up.
 */
export function createProject(runner: Runner, files: Files = {}): Project {
  const project = emptyProject(runner);
  project.write({ ...SET_UP[runner], ...(runner === 'jest' && IMPORTS_IN_JEST), ...files });
  return project;
}

export const IMPORTS_IN_JEST = { '.babelrc': '{ "plugins": ["@babel/plugin-transform-modules-commonjs"] }' };

/** A project with nothing but its `package.json` and `node_modules`. */
export function emptyProject(runner: Runner = 'vitest'): Project {
  const outer = scratchFolder();
  const project = new Project(runner, join(outer, 'project'));
  project.write({ 'package.json': '{ "name": "project", "private": true }\n' });

  // Our packages are copied, as runners treat a linked package as the user's own source. The rest is linked.
  link(join(CHECKOUT, 'node_modules'), join(outer, 'node_modules'));
  const modules = project.path('node_modules');
  for (const name of PACKAGES)
    copyPackage(join(CHECKOUT, 'packages', name), join(modules, '@covermin', name));
  for (const name of RUNNERS) link(join(CHECKOUT, 'node_modules', name), join(modules, name));
  for (const [name, file] of Object.entries(PROGRAMS)) link(join(modules, file), join(modules, '.bin', name));
  return project;
}

/** A project that has Vitest, and the one package `covermin`, as its tarball installs it. */
export function readersProject(): Project {
  const outer = scratchFolder();
  const project = new Project('vitest', join(outer, 'project'));
  const devDependencies = { covermin: '*', vitest: '*' };
  project.write({ 'package.json': JSON.stringify({ name: 'project', private: true, devDependencies }) });

  for (const name of fs.readdirSync(join(CHECKOUT, 'node_modules')))
    if (!name.includes('covermin'))
      link(join(CHECKOUT, 'node_modules', name), join(outer, 'node_modules', name));
  const modules = project.path('node_modules');
  copyPackage(CHECKOUT, join(modules, 'covermin'));
  for (const name of RUNNERS) link(join(CHECKOUT, 'node_modules', name), join(modules, name));
  link(join(modules, PROGRAMS.vitest), join(modules, '.bin/vitest'));
  link(join(modules, 'covermin/dist/core/cli.js'), join(modules, '.bin/covermin'));
  return project;
}

function copyPackage(from: string, to: string): void {
  const { files } = JSON.parse(fs.readFileSync(join(from, 'package.json'), 'utf8'));
  for (const file of ['package.json', ...files]) {
    fs.cpSync(join(from, file), join(to, file), { recursive: true });
  }
}

function link(target: string, path: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.symlinkSync(target, path);
}
