import { statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import type { Loaders, PublicExplorerSync } from 'cosmiconfig';
import { MODULE_FILE } from '../files/modules/module-loader.js';
import { readStructuredFile } from '../files/read-structured-file.js';
import { readTextFile } from '../files/text/decode-text.js';
import { type Options, pickOptions } from '../model/options.js';
import { CoverminError } from '../support/covermin-error.js';
import { checkMayRead, checkMayRun } from '../support/node/file-guard.js';
import { nativeRequire } from '../support/node/native-require.js';
import { messageOf } from '../support/wording.js';
import { checkConfig } from './check-config.js';
import type { Config } from './config.js';
import { findConfigFiles, folderOfConfig, SEARCH_PLACES } from './find-config.js';

export interface LoadedConfig {
  /** Absolute. Unset when the project has no config. */
  path?: string;
  /** Where its paths start from, and where the suites of its models are cached. */
  folder: string;
  options: Options;
  models: Map<string, NonNullable<Config['models']>[string]>;
  /** The config and the files that it imports. */
  files: string[];
}

const loaded = new Map<string, { config: LoadedConfig; stamp: string }>();

/** The config nearest above a folder, or the one at `explicitPath`. It is read again only after a change. */
export function loadConfig(searchFrom: string, explicitPath?: string): LoadedConfig {
  const path =
    explicitPath === undefined ? findConfigFiles(searchFrom)[0] : resolve(searchFrom, explicitPath);
  if (path === undefined) return { folder: resolve(searchFrom), options: {}, models: new Map(), files: [] };
  const known = loaded.get(path);
  if (known && known.stamp === stampOf(known.config.files)) {
    // It may have been read for a project that is allowed more.
    known.config.files.forEach(checkMayRead);
    known.config.files.filter((file) => MODULE_FILE.test(file)).forEach(checkMayRun);
    return known.config;
  }
  try {
    const config = readConfig(path);
    loaded.set(path, { config, stamp: stampOf(config.files) });
    return config;
  } catch (cause) {
    const message = cause instanceof CoverminError ? cause.message : `${path}: ${messageOf(cause)}`;
    throw new CoverminError('INVALID_CONFIG', message, { cause });
  }
}

function readConfig(path: string): LoadedConfig {
  const text = readTextFile(path);
  const files = new Set([path]);
  const config = checkConfig(loadWithCosmiconfig(path, files), path, text);
  return {
    path,
    folder: folderOfConfig(path),
    options: pickOptions(config),
    models: new Map(Object.entries(config.models ?? {})),
    files: [...files],
  };
}

type Explorer = new (options: object) => PublicExplorerSync;

/** Adds each file that it reads to `files`. */
function loadWithCosmiconfig(path: string, files: Set<string>): unknown {
  // cosmiconfig takes every file for UTF-8, and has no synchronous loader for TypeScript or ES modules.
  const load = (file: string): unknown => {
    const read = readStructuredFile(file);
    for (const each of read.files) files.add(each);
    return read.data;
  };
  const loaders: Loaders = { default: load, noExt: load };
  for (const place of SEARCH_PLACES) loaders[extname(place)] = load;

  // `cosmiconfigSync` would first look for options of its own, and run an app's `.config/config.js` to find them.
  const { ExplorerSync } = nativeRequire('cosmiconfig/dist/ExplorerSync.js') as { ExplorerSync: Explorer };
  const transform = (result: unknown): unknown => result;
  const options = { moduleName: 'covermin', searchPlaces: [], loaders, transform, mergeImportArrays: true };
  const result = new ExplorerSync(options).load(path);
  if (result === null) {
    const lack =
      basename(path) === 'package.json'
        ? 'has no "covermin" key'
        : 'must hold an object, or have one as its default export';
    throw new CoverminError('INVALID_CONFIG', `${path} ${lack}.`);
  }
  return result.config ?? {};
}

function stampOf(files: string[]): string {
  return files
    .map((file) => statSync(file, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.mtimeMs}:${stats?.size}`)
    .join();
}
