// Runs one benchmark of bench/src, installing the peers first if need be: bench.js <name> [its arguments]
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { build } from 'tsup';

const [name, ...args] = process.argv.slice(2);
if (name !== 'records' && !existsSync('bench/node_modules'))
  execSync('npm ci --loglevel=error', { cwd: 'bench', stdio: 'inherit' });
await build({
  config: false,
  entry: {
    [name]: `bench/src/${name}.ts`,
    'run-peer': 'bench/src/run-peer.ts',
    'lane-worker': 'packages/core/src/threads/lane-worker.ts',
  },
  outDir: 'bench/dist',
  format: 'esm',
  splitting: false,
  skipNodeModulesBundle: true,
  silent: true,
});
execFileSync(process.execPath, [`bench/dist/${name}.js`, ...args], { stdio: 'inherit' });
