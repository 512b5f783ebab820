import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { commonJs, esModules } from '../../scripts/bundle-formats.js';

const existing = (entries: Record<string, string>) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

const library = existing({ index: 'src/index.ts', internal: 'src/internal.ts' });
const programs = existing({
  cli: 'src/cli.ts',
  'job-worker': 'src/generation/job-worker.ts',
  'lane-worker': 'src/parallel/lane-worker.ts',
});

export default defineConfig([
  { ...esModules, entry: library, dts: true },
  { ...commonJs, entry: library, dts: true },
  // Built apart, so that a program does not pay at start-up for chunks that were cut to suit another.
  ...Object.entries(programs).map(([name, file]) => ({ ...esModules, entry: { [name]: file } })),
]);
