import { existsSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { findConfigFiles } from '../config/find-config.js';
import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { printable } from '../model/keys.js';
import { isUnfinishedWrite } from '../support/write-atomically.js';
import type { Owner } from './cache-file.js';
import { CACHE_FOLDER, locationOfModel } from './cache-location.js';
import { readCacheFile } from './read-cache-file.js';

const NOT_SEARCHED = new Set(['node_modules', '.git']);

/** A younger temporary file may belong to a run that is still writing it. */
const ABANDONED_AFTER_MS = 60_000;

export interface Orphan {
  /** Absolute. */
  path: string;
  reason: string;
}

/**
 * The cache files below a folder whose test file or model is gone, and what killed runs left behind.
 * A file whose owner cannot be read is never among them, and a config that cannot be loaded is an error.
 */
export function findOrphans(root: string): Orphan[] {
  return cacheFolders(resolve(root)).flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(folder, entry.name))
      .sort()
      .flatMap((path) => {
        const reason = whyOrphaned(path);
        return reason === undefined ? [] : [{ path, reason: printable(reason) }];
      }),
  );
}

/** Deletes the files, and each folder that they leave empty. */
export function deleteOrphans(orphans: Orphan[]): void {
  for (const { path } of orphans) rmSync(path, { force: true });
  for (const folder of new Set(orphans.map(({ path }) => dirname(path)))) {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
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

function whyOrphaned(path: string): string | undefined {
  if (isUnfinishedWrite(path)) {
    return Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS ? 'a killed run left it' : undefined;
  }
  const file = path.endsWith('.json') ? readCacheFile(path) : undefined;
  const owner = file?.newerFormat === undefined ? file?.versions[0].owner : undefined;
  if (!owner) return undefined;
  return 'file' in owner ? whyTestIsGone(path, owner.file) : whyModelIsGone(path, owner);
}

function whyTestIsGone(path: string, testFile: string): string | undefined {
  // A cache file that was renamed along with its test is in use, though it still gives the old name.
  const isOwned = readdirSync(dirname(dirname(path)), { withFileTypes: true }).some(
    (entry) =>
      entry.name === testFile || (!entry.isDirectory() && basename(path).startsWith(`${entry.name}.`)),
  );
  return isOwned ? undefined : `its test file ${testFile} is gone`;
}

function whyModelIsGone(path: string, owner: Extract<Owner, { model: string }>): string | undefined {
  const configs = configsOf(dirname(dirname(path)), owner.config);
  if (configs.length === 0) return `its config ${owner.config} is gone`;
  let reason = `the config has no model ${owner.model} any more`;
  for (const config of configs) {
    for (const [name, entry] of config.models) {
      // Without regard to case, as on macOS and Windows the model finds its file that way.
      if (locationOfModel(config, name).path.toLowerCase() !== path.toLowerCase()) continue;
      const modelFile = typeof entry === 'string' ? entry : 'file' in entry ? entry.file : undefined;
      if (modelFile === undefined || existsSync(resolve(config.folder, modelFile))) return undefined;
      reason = `its model file ${modelFile} is gone`;
    }
  }
  return reason;
}

/** The configs of a folder: those that a search finds, and the recorded one, which only `--config` may reach. */
function configsOf(folder: string, recorded: string): LoadedConfig[] {
  const isInFolder = (path: string): boolean => [folder, join(folder, '.config')].includes(dirname(path));
  const named = resolve(folder, recorded);
  // A search finds package.json for as long as it holds a config.
  const others = existsSync(named) && basename(named) !== 'package.json' ? [named] : [];
  return [...new Set([...findConfigFiles(folder), ...others])]
    .filter(isInFolder)
    .map((path) => loadConfig(folder, path));
}
