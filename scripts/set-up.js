// Installs and builds whatever is missing or out of date, so that `npm start`, `npm test` and `npm pack` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const isInstalled = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) =>
    path === '' || optional || (installed[path] && installed[path].version === version),
);

// `npm pack` hands its flags down, and its standard output is the tarball's name.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });
if (!isInstalled) run('npm ci --include=dev --ignore-scripts --no-dry-run --no-json');
run('node scripts/build.js --if-stale');
