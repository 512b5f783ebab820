// Builds the three parts, and then the one package from them.
//   --no-types   skips the declaration files, which take most of the time
//   --if-stale   does nothing when a whole build is newer than all that goes into it
import { execSync } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { assemble } from './assemble.js';

const { values: flags } = parseArgs({
  options: { 'no-types': { type: 'boolean' }, 'if-stale': { type: 'boolean' } },
});
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const parts = readdirSync('packages');
const packages = parts.map((name) => `packages/${name}`);

const KERNEL = 'packages/core/assembly/merge-kernel.ts';
const PRESET = ['packages/jest-preset/jest-preset.cjs', 'packages/jest-preset/jest-preset.d.cts'];

function isStale() {
  const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = packages.flatMap((folder) => [
    `${folder}/package.json`,
    ...readdirSync(`${folder}/src`, { recursive: true }).map((file) => `${folder}/src/${file}`),
  ]);
  const results = parts.flatMap((name) => [`packages/${name}/dist/index.d.ts`, `dist/${name}/index.d.ts`]);
  return (
    Math.max(
      ...[KERNEL, ...PRESET, 'scripts/assemble.js', 'tsup.config.js', 'tsconfig.json', ...sources].map(
        changedAt,
      ),
    ) > Math.min(...results.map(changedAt))
  );
}

if (!flags['if-stale'] || isStale()) {
  console.error('Building…');
  const { build } = await import('tsup');
  for (const folder of ['.', ...packages]) rmSync(`${folder}/dist`, { recursive: true, force: true });
  if (!flags['no-types']) execSync('npx tsc --project tsconfig.declarations.json', { stdio: 'inherit' });
  await build(flags['no-types'] ? { dts: false } : {});
  const kernel = `${KERNEL} --outFile packages/core/dist/merge-kernel.wasm`;
  execSync(`npx asc ${kernel} -O3 --enable simd --importMemory --runtime stub`, { stdio: 'inherit' });
  assemble(parts);
}
