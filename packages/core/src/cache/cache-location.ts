import { basename, dirname, join, relative, sep } from 'node:path';
import type { LoadedConfig } from '../config/load-config.js';
import { digest } from '../support/node/digest.js';
import type { Owner } from './cache-file.js';

export const CACHE_FOLDER = '__combinatorial__';

/** Together they keep a name within the 255 bytes that file systems allow. */
const LONGEST_SLUG = 48;
const LONGEST_NAME_BYTES = 180;

/** A name that every file system takes as it is. Windows reserves the names of its devices. */
const PORTABLE_NAME = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))\w[\w.-]{0,99}$/i;

export interface CacheLocation {
  /** Absolute. */
  path: string;
  owner: Owner;
}

/** Where the suite of a test file is cached. `names` are those of the enclosing suites, then its own. */
export function locationOfSuite(testFile: string, names: string[]): CacheLocation {
  const file = basename(testFile);
  const suite = names.join(' > ');
  const start = Buffer.byteLength(file) <= LONGEST_NAME_BYTES ? file : `${slugOf(file)}-${hashOf(file)}`;
  const name = `${start}.${slugOf(suite)}.${hashOf(names)}.json`;
  return { path: join(dirname(testFile), CACHE_FOLDER, name), owner: { file, suite } };
}

/** The file of a project whose model differs from that of the project which wrote the usual file. */
export function pathForProject({ path }: CacheLocation, project: string): string {
  return path.replace(/json$/, `${hashOf(project)}.json`);
}

/** Where the suite of one of a config's models is cached. */
export function locationOfModel(config: LoadedConfig, model: string): CacheLocation {
  const lowerCase = model.toLowerCase();
  // Names that differ only in case would share a file on macOS and Windows.
  const clashes =
    model !== lowerCase &&
    [...config.models.keys()].some((other) => other !== model && other.toLowerCase() === lowerCase);
  const name = PORTABLE_NAME.test(model) && !clashes ? model : `${slugOf(model)}-${hashOf(model)}`;
  return {
    path: join(config.folder, CACHE_FOLDER, `${name}.json`),
    owner: { config: relative(config.folder, config.path!).replaceAll(sep, '/'), model },
  };
}

function slugOf(name: string): string {
  const unaccented = name.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  const words = unaccented.toLowerCase().match(/[a-z0-9]+/g) ?? ['suite'];
  return words.join('-').slice(0, LONGEST_SLUG).replace(/-$/, '');
}

function hashOf(name: string | string[]): string {
  return digest(JSON.stringify(name), 8);
}
