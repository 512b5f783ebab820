import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, PACKAGES } from './project.js';
import { mustRun } from './run-command.js';
import { scratchFolder } from './scratch-folder.js';

/** Packs the current build, and gives each package's tarball by its name. */
async function pack(): Promise<Record<string, string>> {
  const folder = scratchFolder();
  const workspaces = PACKAGES.map((name) => `--workspace=packages/${name}`);
  await mustRun('npm', ['pack', ...workspaces, '--ignore-scripts', '--pack-destination', folder], {
    cwd: CHECKOUT,
  });
  const tarballOf = (name) =>
    join(
      folder,
      readdirSync(folder).find((file) => file.includes(name))!,
    );
  return Object.fromEntries(PACKAGES.map((name) => [`@covermin/${name}`, tarballOf(name)]));
}

async function npmInstall(cwd: string, packages: string[]): Promise<void> {
  await mustRun(
    'npm',
    ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...packages],
    {
      cwd,
      env: { NODE_EXTRA_CA_CERTS: process.env.CERTS_FOR_INSTALLS ?? process.env.NODE_EXTRA_CA_CERTS },
    },
  );
}

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Installs the packed build, and these packages in the versions that the checkout has. */
export async function installBuild(cwd: string, packages: string[]): Promise<void> {
  const locked = packages.map(
    (name) => `${name}@${manifestOf(join(CHECKOUT, 'node_modules', name)).version}`,
  );
  await npmInstall(cwd, [...Object.values(await pack()), ...locked]);
}
