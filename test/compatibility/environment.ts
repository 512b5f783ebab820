import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npmInstall, pack } from '../support/install.js';
import { ADAPTERS, Project, type Runner } from '../support/project.js';
import { mustRun } from '../support/run-command.js';
import { scratchFolder } from '../support/scratch-folder.js';

export interface Environment {
  node: number;
  installer: keyof typeof INSTALLERS;
  folder: string;
}

const programs = new Map<string, Promise<string>>();
let tarballs: ReturnType<typeof pack> | undefined;

/** A program from a package in a folder of its own, where its `bin` takes over nothing. */
function programOf(spec: string, file: string): Promise<string> {
  const install = async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'package.json'), '{}');
    await npmInstall(folder, [spec]);
    return join(folder, 'node_modules', file);
  };
  if (!programs.has(spec)) programs.set(spec, install());
  return programs.get(spec)!;
}

export async function nodeOfVersion(major: number): Promise<string> {
  return parseInt(process.versions.node) === major
    ? process.execPath
    : programOf(`node@${major}`, '.bin/node');
}

/** What is to be installed. `core` and `adapter` are the paths of tarballs. */
interface Order {
  core: string;
  adapter: string;
  packages: string[];
}

// Only npm takes the core's tarball for the adapter's dependency. The others would look for it in the registry.
const INSTALLERS = {
  async npm(project: Project, { core, adapter, packages }: Order) {
    project.write({ 'package.json': '{ "private": true }' });
    await npmInstall(project.root, [core, adapter, ...packages]);
    return project;
  },
  async pnpm(project: Project, { core, adapter, packages }: Order) {
    project.write({
      'package.json': JSON.stringify({ pnpm: { overrides: { '@covermin/core': `file:${core}` } } }),
    });
    const pnpm = await programOf('pnpm@10', 'pnpm/bin/pnpm.cjs');
    await mustRun(project.node, [pnpm, 'add', '-D', '--prefer-offline', adapter, ...packages], {
      cwd: project.root,
    });
    return project;
  },
  async 'Yarn 1'(project: Project, order: Order) {
    const yarn = await programOf('yarn@1', 'yarn/bin/yarn.js');
    project.write({ '.yarnrc': `registry "${await registry()}"\ndisable-self-update-check true\n` });
    // Two of them would spoil the cache that they share.
    await yarnAdd(project, [yarn, '--mutex', `file:${yarn}.lock`], order);
    return project;
  },
  'Yarn 4': (project: Project, order: Order) => installWithYarn4(project, order, 'node-modules'),
  'Yarn 4 PnP': (project: Project, order: Order) => installWithYarn4(project, order, 'pnp'),
};

/** Yarn is told to use the one that npm does. */
async function registry(): Promise<string> {
  return (await mustRun('npm', ['config', 'get', 'registry'], { cwd: scratchFolder() })).trim();
}

async function installWithYarn4(project: Project, order: Order, nodeLinker: string): Promise<Project> {
  const yarn = await programOf('@yarnpkg/cli-dist@4', '@yarnpkg/cli-dist/bin/yarn.js');
  const npmRegistryServer = await registry();
  const unsafeHttpWhitelist = [new URL(npmRegistryServer).hostname];
  const settings = { nodeLinker, npmRegistryServer, unsafeHttpWhitelist, enableTelemetry: false };
  project.write({ '.yarnrc.yml': JSON.stringify(settings), 'yarn.lock': '' });
  await yarnAdd(project, [yarn], order);
  return nodeLinker === 'pnp' ? new Project(project.runner, project.root, project.node, yarn) : project;
}

async function yarnAdd(project: Project, yarn: string[], { core, adapter, packages }: Order): Promise<void> {
  const resolutions = { '@covermin/core': `file:${core}` };
  project.write({ 'package.json': JSON.stringify({ private: true, resolutions }) });
  const tarballs = [`@covermin/core@file:${core}`, `${ADAPTERS[project.runner]}@file:${adapter}`];
  await mustRun(project.node, [...yarn, 'add', '-D', ...tarballs, ...packages], { cwd: project.root });
}

/** An empty project that has installed the core, the runner's adapter and `packages`. */
export async function installProject(
  runner: Runner,
  { node, installer, folder }: Environment,
  packages: string[],
): Promise<Project> {
  const { '@covermin/core': core, [ADAPTERS[runner]]: adapter } = await (tarballs ??= pack());
  const project = new Project(runner, join(scratchFolder(), folder), await nodeOfVersion(node));
  mkdirSync(project.root);
  return INSTALLERS[installer](project, { core, adapter, packages });
}
