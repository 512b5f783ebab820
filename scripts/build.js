// Builds every package. `--no-types` skips the declaration files, which take most of the time.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'tsup';

const PACKAGES = ['core'];
const overrides = process.argv.includes('--no-types') ? { dts: false } : {};

for (const name of PACKAGES) {
  process.chdir(join(import.meta.dirname, '../packages', name));
  rmSync('dist', { recursive: true, force: true });
  await build(overrides);
}
