import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npmInstall, pack } from '../support/install.js';
import { ADAPTERS, Project, type Runner } from '../support/project.js';
import { mustRun } from '../support/run-command.js';
import { scratchFolder } from '../support/scratch-folder.js';

export interface Environment {
  node: number;
  installer: 'npm' | 'pnpm';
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

/** An empty project that has installed the core, the runner's adapter and `packages`. */
export async function installProject(
  runner: Runner,
  { node, installer, folder }: Environment,
  packages: string[],
): Promise<Project> {
  const { '@covermin/core': core, [ADAPTERS[runner]]: adapter } = await (tarballs ??= pack());
  const project = new Project(runner, join(scratchFolder(), folder), await nodeOfVersion(node));
  mkdirSync(project.root);

  if (installer === 'npm') {
    project.write({ 'package.json': '{ "private": true }' });
    await npmInstall(project.root, [core, adapter, ...packages]);
  } else {
    // pnpm would look for the adapter's dependency in the registry, though its tarball is being installed too.
    project.write({
      'package.json': JSON.stringify({ pnpm: { overrides: { '@covermin/core': `file:${core}` } } }),
    });
    const pnpm = await programOf('pnpm@10', 'pnpm/bin/pnpm.cjs');
    await mustRun(project.node, [pnpm, 'add', '-D', '--prefer-offline', adapter, ...packages], {
      cwd: project.root,
    });
  }
  return project;
}
