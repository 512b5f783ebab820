// What the checks download or pack. Each is made once for the whole run, whichever test file asks first.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inject } from 'vitest';
import { manifestOf } from '../support/install.js';
import { CHECKOUT } from '../support/project.js';
import { mustRun } from '../support/run-command.js';

/** Test files are processes of their own. The one that makes the folder fills it, and the others wait. */
async function sharedFolder(name: string, fill: (folder: string) => Promise<unknown>): Promise<string> {
  const folder = join(inject('scratchRoot'), name.replace(/\W/g, '-'));
  const outcome = `${folder}.outcome`;
  if (mkdirSync(folder, { recursive: true })) {
    writeFileSync(`${outcome}.new`, await fill(folder).then(() => '', String));
    renameSync(`${outcome}.new`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(100);
  const failure = readFileSync(outcome, 'utf8');
  if (failure) throw new Error(failure);
  return folder;
}

/** The folder with the commands of a package, which is installed where they take over nothing. */
export async function commandsOf(name: string, version: string): Promise<string> {
  const folder = await sharedFolder(`${name}@${version}`, async (cwd) => {
    // Node, pnpm and Bun put their binaries in place with a script.
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ allowScripts: { [name]: true } }));
    const freshness = version === 'latest' ? '--prefer-online' : '--prefer-offline';
    await mustRun('npm', ['install', '--no-audit', '--no-fund', freshness, `${name}@${version}`], { cwd });
    console.log(`Using ${name} ${manifestOf(join(cwd, 'node_modules', name)).version}`);
  });
  return join(folder, 'node_modules/.bin');
}

export async function nodeOfVersion(major: number): Promise<string> {
  return parseInt(process.versions.node) === major
    ? process.execPath
    : join(await commandsOf('node', `${major}`), 'node');
}

/** The folder of a Node that every package manager supports. */
export const nodeForManagers = async () => dirname(await nodeOfVersion(24));

/** The tarball of the current build: the one package, or the part in this folder of `packages`. */
export async function tarballOf(part?: string): Promise<string> {
  const cwd = part ? join(CHECKOUT, 'packages', part) : CHECKOUT;
  const folder = await sharedFolder(`tarball of ${part ?? 'all'}`, (to) =>
    mustRun('npm', ['pack', '--ignore-scripts', '--pack-destination', to], { cwd }),
  );
  return join(folder, `covermin-${part ? `${part}-` : ''}${manifestOf(cwd).version}.tgz`);
}
