// Checks the manifests and the packed types of the published packages. They have to be built.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const run = (command) => execSync(`npx --no -- ${command}`, { stdio: 'inherit' });

// A git URL installs the root, with the core bundled in. npm bundles the core's dependencies in the right place only
// if they are hoisted, and naming them at the root is what hoists them.
const core = manifestOf('packages/core');
assert.deepEqual(
  manifestOf('.').dependencies,
  { [core.name]: core.version, ...core.dependencies },
  "The root's dependencies must be the core and the core's own.",
);

for (const name of readdirSync('packages')) {
  run(`publint --strict packages/${name}`);
  run(`attw --pack packages/${name} --format table-flipped`);
}
