import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const MODULES = ['.js', '.ts', '.cjs', '.mjs', '.cts', '.mts'];
const RC_EXTENSIONS = ['', '.json', '.yaml', '.yml', ...MODULES];

/** cosmiconfig's usual places in its order, and the same with `.cts` and `.mts`. */
export const SEARCH_PLACES = [
  'package.json',
  ...RC_EXTENSIONS.map((extension) => `.coverminrc${extension}`),
  ...RC_EXTENSIONS.map((extension) => `.config/coverminrc${extension}`),
  ...[...MODULES, '.json', '.yaml', '.yml'].map((extension) => `covermin.config${extension}`),
];

/**
 * The config files of the nearest folder that has any, from `start` up to the root of the repository.
 * It loads nothing, so that a project without a config pays almost nothing for the search.
 */
export function findConfigFiles(start: string): string[] {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const names = namesIn(folder);
    const found = SEARCH_PLACES.filter((place) => names.has(place.split('/')[0]))
      .map((place) => join(folder, place))
      .filter((path) => existsSync(path) && statSync(path).isFile() && holdsConfig(path));
    if (found.length > 0 || names.has('.git') || dirname(folder) === folder) return found;
  }
}

/** Would a config be looked for at this path? */
export function isConfigPlace(path: string): boolean {
  return SEARCH_PLACES.some((place) => join(folderOfConfig(path), place) === path);
}

/** Where a config's paths start from. */
export function folderOfConfig(path: string): string {
  return basename(dirname(path)) === '.config' ? dirname(dirname(path)) : dirname(path);
}

function namesIn(folder: string): Set<string> {
  try {
    return new Set(readdirSync(folder));
  } catch {
    return new Set();
  }
}

function holdsConfig(path: string): boolean {
  if (!path.endsWith('package.json')) return true;
  const text = readFileSync(path, 'utf8');
  if (!text.includes('"covermin"')) return false;
  try {
    return JSON.parse(text.trim()).covermin !== undefined;
  } catch {
    // The loader says where the file is broken.
    return true;
  }
}
