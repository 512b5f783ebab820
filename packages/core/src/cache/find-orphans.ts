import { existsSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { findConfigFiles } from '../config/find-config.js';
import { loadConfig, type LoadedConfig } from '../config/load-config.js';
import { printable } from '../model/keys.js';
import { isUnfinishedWrite } from '../support/node/write-atomically.js';
import type { Owner } from './cache-file.js';
import { locationOfModel } from './cache-location.js';
import { listCacheFiles } from './list-cache-files.js';
import { readCacheFile } from './read-cache-file.js';
import { isNamedBy } from './suite-in-source.js';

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
  return listCacheFiles(root).flatMap((path) => {
    const reason = whyOrphaned(path);
    return reason === undefined ? [] : [{ path, reason: printable(reason) }];
  });
}

/**
 * The cache files of suites that may have been renamed or removed: their test file is there, but does not spell out
 * their name. It may compute it, so they are only for the user to judge.
 */
export function findLikelyOrphans(root: string): Orphan[] {
  return listCacheFiles(root).flatMap((path) => {
    const owner = ownerOf(path);
    if (!owner || !('file' in owner)) return [];
    const testFile = testFileOf(path, owner.file);
    if (testFile === undefined || isNamedBy(testFile, owner.suite)) return [];
    return [{ path, reason: printable(`${basename(testFile)} names no suite "${owner.suite}"`) }];
  });
}

/** Deletes the files, and each folder that they leave empty. */
export function deleteOrphans(orphans: Orphan[]): void {
  for (const { path } of orphans) rmSync(path, { force: true });
  for (const folder of new Set(orphans.map(({ path }) => dirname(path)))) {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

function whyOrphaned(path: string): string | undefined {
  if (isUnfinishedWrite(path)) {
    return Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS ? 'a killed run left it' : undefined;
  }
  const owner = ownerOf(path);
  if (!owner) return undefined;
  if (!('file' in owner)) return whyModelIsGone(path, owner);
  return testFileOf(path, owner.file) ? undefined : `its test file ${owner.file} is gone`;
}

function ownerOf(path: string): Owner | undefined {
  const file = path.endsWith('.json') ? readCacheFile(path) : undefined;
  return file?.newerFormat === undefined ? file?.versions[0].owner : undefined;
}

function testFileOf(path: string, recorded: string): string | undefined {
  const folder = dirname(dirname(path));
  // A cache file that was renamed along with its test is in use, though it still gives the old name.
  // So is one whose test was renamed only in case, on macOS and Windows.
  const isOwner = (name: string): boolean =>
    name === recorded.toLowerCase() || basename(path).toLowerCase().startsWith(`${name}.`);
  return readdirSync(folder)
    .filter((name) => isOwner(name.toLowerCase()))
    .map((name) => join(folder, name))
    .findLast((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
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
