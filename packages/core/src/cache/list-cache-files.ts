import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CACHE_FOLDER } from './cache-location.js';

const NOT_SEARCHED = new Set(['node_modules', '.git']);

/** The absolute path of each file in the cache folders below a folder, whether or not covermin wrote it. */
export function listCacheFiles(root: string): string[] {
  return cacheFolders(resolve(root)).flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(folder, entry.name))
      .sort(),
  );
}

/** Links are not followed: they may lead out of the project, or in a circle. */
function cacheFolders(folder: string): string[] {
  if (basename(folder) === CACHE_FOLDER) return [folder];
  return subfolders(folder).flatMap((name) => cacheFolders(join(folder, name)));
}

function subfolders(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !NOT_SEARCHED.has(entry.name))
      .map((entry) => entry.name)
      .sort();
  } catch {
    // Such as the data folder of a database, which belongs to another user.
    return [];
  }
}
