// Builds every package. `--no-types` skips the declaration files, which take most of the time.
import { readdirSync, rmSync } from 'node:fs';
import { build } from 'tsup';

for (const name of readdirSync('packages')) rmSync(`packages/${name}/dist`, { recursive: true, force: true });
await build(process.argv.includes('--no-types') ? { dts: false } : {});
