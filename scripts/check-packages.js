// Checks the tarballs of the one package and of its three parts. They have to be built.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MOST_BYTES = 4_000_000;
// npm counts `prepare` as an install script of anything that is not from a registry.
const INSTALL_SCRIPTS = ['preinstall', 'install', 'postinstall', 'prepare'];
// `init` and the loader of models know the parts' names. Only an import, or a call such as `require`, resolves one.
const RESOLVES_A_PART = /(\(|\b(from|import|module)|types=)\s*['"`]@covermin\//;

const read = (file) => readFileSync(file, 'utf8');
const manifestOf = (folder) => JSON.parse(read(`${folder}/package.json`));
const run = (command) => execSync(`npx --no -- ${command}`, { stdio: 'inherit' });

const scratch = mkdtempSync(join(tmpdir(), 'covermin-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function pack(flags = '') {
  const report = execSync(`npm pack ${flags} --json --ignore-scripts --pack-destination "${scratch}"`);
  return Object.values(JSON.parse(report.toString()));
}

function checkOnePackage({ unpackedSize, files, bundled }) {
  const { dependencies, scripts, private: isPrivate } = manifestOf('.');
  const paths = files.map(({ path }) => path);
  const expectNone = (found, problem) => assert.ok(found.length === 0, `${problem}: ${found.join(', ')}`);

  assert.ok(!isPrivate, 'A private package cannot be published.');
  assert.ok(unpackedSize <= MOST_BYTES, `The tarball unpacks to ${unpackedSize} bytes, over ${MOST_BYTES}.`);
  expectNone(bundled, 'The tarball holds other packages');
  expectNone(
    INSTALL_SCRIPTS.filter((name) => name in scripts),
    'The tarball has install scripts',
  );
  expectNone(
    paths.filter((path) => path.startsWith('dist/') && RESOLVES_A_PART.test(read(path))),
    'These files look for a part by its name',
  );
  // It holds the core's code, and so needs what the core does.
  assert.deepEqual(
    dependencies,
    manifestOf('packages/core').dependencies,
    "The root's dependencies must be the core's.",
  );
  for (const part of readdirSync('packages')) {
    assert.equal(
      manifestOf(`packages/${part}`).version,
      manifestOf('.').version,
      `${part} has another version.`,
    );
  }
  console.log(`covermin unpacks to ${(unpackedSize / 1e6).toFixed(2)} MB, in ${paths.length} files.`);
}

const [whole] = pack();
checkOnePackage(whole);

for (const { filename } of [whole, ...pack('--workspace packages')]) {
  run(`publint --strict "${join(scratch, filename)}"`);
  run(`attw "${join(scratch, filename)}" --no-definitely-typed --format table-flipped`);
}
