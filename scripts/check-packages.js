// Checks the manifests and the packed types of the published packages. They have to be built.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const run = (command) => execSync(`npx --no -- ${command}`, { stdio: 'inherit' });

// The one package holds the core's code, and so needs what the core does.
assert.deepEqual(
  manifestOf('.').dependencies,
  manifestOf('packages/core').dependencies,
  "The root's dependencies must be the core's.",
);

for (const folder of ['.', ...readdirSync('packages').map((name) => `packages/${name}`)]) {
  run(`publint --strict ${folder}`);
  run(`attw --pack ${folder} --format table-flipped`);
}
