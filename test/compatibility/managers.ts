import { appendFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { inject } from 'vitest';
import { Project, type Files, type Runner } from '../support/project.js';
import { mustRun, runCommand, type CommandResult } from '../support/run-command.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { commandsOf, nodeForManagers, nodeOfVersion } from './programs.js';

const NPM = { command: 'npm', add: 'npm install --save-dev', cleanInstall: 'npm ci' };
const PNPM = { command: 'pnpm', add: 'pnpm add -D', cleanInstall: 'pnpm install --frozen-lockfile' };
const YARN = { command: 'yarn', add: 'yarn add -D', cleanInstall: 'yarn install --immutable' };

/** A name without a number is the newest release. So are Yarn 1 and Yarn 4, each of its own line. */
export const MANAGERS = {
  npm: { ...NPM, from: ['npm', 'latest'] },
  'npm 11': { ...NPM, from: ['npm', '11'] },
  'npm 10': { ...NPM, from: ['npm', '10'] },
  pnpm: { ...PNPM, from: ['pnpm', 'latest'] },
  'pnpm 10': { ...PNPM, from: ['pnpm', '10'] },
  'Yarn 1': { ...YARN, from: ['yarn', 'latest'], cleanInstall: 'yarn install --frozen-lockfile' },
  'Yarn 4': { ...YARN, from: ['@yarnpkg/cli-dist', 'latest'] },
  'Yarn 4 PnP': { ...YARN, from: ['@yarnpkg/cli-dist', 'latest'] },
  Bun: {
    command: 'bun',
    add: 'bun add -d',
    cleanInstall: 'bun install --frozen-lockfile',
    from: ['bun', 'latest'],
  },
} as const;

export type Manager = keyof typeof MANAGERS;

export const NEWEST = ['npm', 'pnpm', 'Yarn 1', 'Yarn 4', 'Yarn 4 PnP', 'Bun'] as const;

let usual: Promise<string> | undefined;

/** The registry that npm uses here. Every manager is told to use it. */
export async function usualRegistry(): Promise<string> {
  return (await (usual ??= mustRun('npm', ['config', 'get', 'registry'], { cwd: scratchFolder() }))).trim();
}

/** What this machine and the runners need. None of it is for covermin. */
function settingsOf(manager: Manager, runner: Runner, registry: string): Files {
  const files = { 'package.json': '{ "private": true }\n', '.npmrc': `registry=${registry}\n` };
  if (manager.startsWith('pnpm')) {
    // pnpm stops at any install script that it has not been told about, and the runners bring these.
    const scripts = runner === 'jest' ? ['unrs-resolver', '@parcel/watcher'] : ['esbuild'];
    const lines = scripts.map((name) => `  '${name}': false\n`).join('');
    return { ...files, 'pnpm-workspace.yaml': `allowBuilds:\n${lines}` };
  }
  if (manager === 'Yarn 1') {
    // Its cache can hand out an older tarball of the same name, and two of it at once would spoil the cache.
    const cache = join(inject('scratchRoot'), 'yarn-cache');
    const lines = [`registry "${registry}"`, `cache-folder "${cache}"`, `--mutex "file:${cache}.lock"`];
    return { ...files, '.yarnrc': `${lines.join('\n')}\ndisable-self-update-check true\n` };
  }
  if (!manager.startsWith('Yarn 4')) return files;
  const lines = [
    `nodeLinker: ${manager === 'Yarn 4 PnP' ? 'pnp' : 'node-modules'}`,
    `npmRegistryServer: ${registry}`,
    `unsafeHttpWhitelist: [${new URL(registry).hostname}, 127.0.0.1]`,
    'enableTelemetry: false',
  ];
  return { ...files, '.yarnrc.yml': `${lines.join('\n')}\n`, 'yarn.lock': '' };
}

const QUIET_NPM = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

/** A project, and a shell in it that has a package manager, on a Node that the manager supports. */
export class ManagedProject extends Project {
  private constructor(
    readonly manager: Manager,
    private readonly commands: string[],
    runner: Runner,
    root: string,
    node: string,
  ) {
    super(runner, root, node, manager === 'Yarn 4 PnP' ? join(commands[0], 'yarn') : undefined);
  }

  /** An empty project. `node` is the version that runs its tests. */
  static async create(
    manager: Manager,
    runner: Runner,
    { node = 24, folder = 'project', registry = '' } = {},
  ): Promise<ManagedProject> {
    const [name, version] = MANAGERS[manager].from;
    const commands = await Promise.all([commandsOf(name, version), nodeForManagers()]);
    const root = join(scratchFolder(), folder);
    const project = new ManagedProject(manager, commands, runner, root, await nodeOfVersion(node));
    project.write(settingsOf(manager, runner, registry || (await usualRegistry())));
    return project;
  }

  readonly shell = (script: string): Promise<CommandResult> =>
    runCommand('bash', ['-ec', script], {
      cwd: this.root,
      env: { ...QUIET_NPM, PATH: [...this.commands, process.env.PATH].join(delimiter) },
    });

  /** Runs lines of bash that have to work, and gives all that they printed. */
  async mustRun(script: string): Promise<string> {
    const { exitCode, output } = await this.shell(script);
    if (exitCode !== 0) throw new Error(`${script} exited with ${exitCode}:\n${output}`);
    return output;
  }

  add(packages: string[]): Promise<string> {
    return this.mustRun(`${MANAGERS[this.manager].add} ${packages.map((each) => `'${each}'`).join(' ')}`);
  }

  /** Adds lines to a file of settings. A key that the file has already gets the new entries. */
  addSetting(file: string, text: string): void {
    const [key] = text.split('\n');
    const before = this.read(file);
    if (before.includes(`${key}\n`)) this.write({ [file]: before.replace(key, text) });
    else appendFileSync(this.path(file), `${text}\n`);
  }
}
