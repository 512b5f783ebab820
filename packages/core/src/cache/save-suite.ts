import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createAtomically, writeAtomically } from '../support/node/write-atomically.js';
import type { Owner } from './cache-file.js';
import { type CacheLocation, pathForProject } from './cache-location.js';
import { type CacheFile, readCacheFile } from './read-cache-file.js';

export interface Saved {
  path: string;
  status: 'fresh' | 'created' | 'updated';
  /** Takes the write back. */
  undo?(): void;
}

/** The text of a suite's cache file, as it reads with this owner. */
type TextFor = (owner: Owner) => string;

/**
 * Writes a suite's cache file, and throws the file system's own errors.
 *
 * Projects of one runner can give a suite different models. The usual file then stays with the project that wrote it,
 * and each project that needs other rows has a file beside it, until they agree again.
 */
export function saveSuite(location: CacheLocation, project: string | undefined, textFor: TextFor): Saved {
  const { path } = location;
  if (project === undefined) return replace(path, textFor(location.owner));

  const text = textFor({ ...location.owner, project });
  const created = !existsSync(path) && createAtomically(path, text);
  if (created) return { path, status: 'created', undo: () => rmSync(path, { force: true }) };
  const writer = projectOf(readCacheFile(path)) ?? project;
  const saved = replace(writer === project ? path : pathForProject(location, project), text);
  const twins = removeTwins(path, textFor);
  return twins.includes(saved.path) ? { path, status: 'fresh' } : saved;
}

function replace(path: string, text: string): Saved {
  const before = readCacheFile(path);
  if (before && textOf(before) === text) return { path, status: 'fresh' };
  writeAtomically(path, text);
  return {
    path,
    status: before ? 'updated' : 'created',
    undo: () => (before ? writeAtomically(path, before.bytes) : rmSync(path, { force: true })),
  };
}

/** If the usual file holds this suite, removes the projects' files that hold it too, and gives their paths. */
function removeTwins(usual: string, textFor: TextFor): string[] {
  const holdsSuite = (path: string): boolean => {
    const file = readCacheFile(path);
    const owner = file?.versions[0].owner;
    return owner !== undefined && textOf(file!) === textFor(owner);
  };
  if (!holdsSuite(usual)) return [];
  const twins = readdirSync(dirname(usual))
    .filter((name) => name !== basename(usual) && name.startsWith(basename(usual, 'json')))
    .map((name) => join(dirname(usual), name))
    .filter(holdsSuite);
  for (const path of twins) rmSync(path, { force: true });
  return twins;
}

function projectOf(file: CacheFile | undefined): string | undefined {
  const owner = file?.versions[0].owner;
  return owner && 'file' in owner ? owner.project : undefined;
}

function textOf({ bytes }: CacheFile): string {
  return bytes.toString().replaceAll('\r\n', '\n');
}
