import { dirname, join } from 'node:path';
import { readPage } from '../support/doc-page.js';
import { ADAPTERS, CHECKOUT, type Files, type Project, type Runner } from '../support/project.js';
import { ManagedProject, MANAGERS, type Manager } from './managers.js';
import { tarballOf } from './programs.js';

export interface Environment {
  node: number;
  installer: Manager;
  folder: string;
}

/** The block of the compatibility page that has this word, so that a check uses the very setting that a reader does. */
export function documented(word: string): string {
  const { blocks } = readPage(join(CHECKOUT, 'docs/compatibility.md'));
  const block = blocks.find(({ text }) => text.includes(word));
  if (!block) throw new Error(`No block of docs/compatibility.md has ${word}.`);
  return block.text;
}

/** Code that was written for the three parts, with the names of the one package. */
export const withOneName = (code: string) =>
  code
    .replace("preset: '@covermin/jest-preset'", "preset: 'covermin'")
    .replace(/@covermin\/(vitest|jest)-\w+/g, 'covermin/$1')
    .replaceAll('@covermin/core', 'covermin');

export const forOnePackage = (files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, code]) => [name, withOneName(code as string)]));

/** An empty project that has installed the one package and `packages`. */
export async function installPackage(
  runner: Runner,
  { installer, ...place }: Environment,
  packages: string[],
): Promise<Project> {
  const [project, tarball] = await Promise.all([
    ManagedProject.create(installer, runner, place),
    tarballOf(),
  ]);
  await project.add([tarball, ...packages]);
  return project;
}

/** An empty project that has installed the core, the runner's adapter and `packages`. */
export async function installParts(
  runner: Runner,
  { installer, ...place }: Environment & { registry?: string },
  packages: string[],
): Promise<Project> {
  const project = await ManagedProject.create(installer, runner, place);
  const [core, adapter] = await Promise.all(['core', ADAPTERS[runner].split('/')[1]].map(tarballOf));

  // Only npm takes the core's tarball for the adapter's dependency. The others would look for it in the registry.
  const setting = (word: string) => documented(word).replace('/path/to', dirname(core));
  const { command } = MANAGERS[installer];
  if (command === 'pnpm') project.addSetting('pnpm-workspace.yaml', setting('overrides'));
  else if (command !== 'npm') project.write({ 'package.json': setting('resolutions') });

  await project.add([core, adapter, ...packages]);
  return project;
}
