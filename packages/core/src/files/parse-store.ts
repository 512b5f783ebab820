import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { digest } from '../support/node/digest.js';
import { writeAtomically } from '../support/node/write-atomically.js';

/**
 * What `parse` makes of a file, kept in `node_modules/.cache`. Vitest gives each test file a new process, and loading
 * the YAML parser or the TypeScript compiler there adds much to a cache hit. docs/benchmarks.md has the times.
 *
 * An entry starts with a digest of this build of covermin, the file's text and the entry itself. So it is made again
 * after an upgrade, an edit or any damage, and there is no version to raise.
 */
export function parsedOnce(path: string, text: string, parse: () => string): string {
  const folder = storeFolderFor(path);
  // A CommonJS bundle has no URL of its own.
  if (folder === undefined || !import.meta.url) return parse();
  const build = fileURLToPath(import.meta.url);
  const { size, mtimeMs } = statSync(build);
  const file = join(folder, digest(`${build}\0${resolve(path)}`, 24));
  const entryOf = (parsed: string): string =>
    `${digest(`${size} ${mtimeMs}\0${text}\0${parsed}`, 32)}\n${parsed}`;
  try {
    const entry = readFileSync(file, 'utf8');
    const parsed = entry.slice(entry.indexOf('\n') + 1);
    if (entry === entryOf(parsed)) return parsed;
  } catch {
    // Not made yet.
  }
  const parsed = parse();
  try {
    writeAtomically(file, entryOf(parsed));
  } catch {
    // A read-only project is only slower.
  }
  return parsed;
}

function storeFolderFor(path: string): string | undefined {
  for (let folder = dirname(resolve(path)); dirname(folder) !== folder; folder = dirname(folder)) {
    if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules', '.cache', 'covermin');
  }
  return undefined;
}
